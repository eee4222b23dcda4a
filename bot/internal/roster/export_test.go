package roster

// Unlisted counts the rows that the reading names in place of an entry or a problem.
func (r *Roster) Unlisted() int { return len(r.skipped) + len(r.joined) }

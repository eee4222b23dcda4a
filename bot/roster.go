package bot

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/feature/events"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/turn"
)

// RosterJob says what to make of a roster.
type RosterJob struct {
	// Venue is where everyone travels to, as a user would type it. It may be empty.
	Venue string
	// Rows, unless empty, is "one-way" or "return": the way of each row that
	// states none, whatever the file is taken to be.
	Rows string
	// Name, Price and Expected, where given, replace the file's name as the
	// event's, add a cost, as of "25 EUR per tonne", and add an estimate for so many people.
	Name, Price string
	Expected    int
	// Details asks for how the file was read, and for the event's report.
	Details bool
	// Format, unless empty, asks for a file: every row as "csv" or "xlsx", the
	// report as "pdf", or the slide as "png".
	Format string
	// Rank asks for the Candidates to be ranked or, without any, for a search.
	Rank       bool
	Candidates []string
}

// RosterResult is what a roster came to.
type RosterResult struct {
	// Replies are the event's total, what was set last, any details, and then any ranking. The last
	// is a refusal or a question if the job stopped there.
	Replies []chat.Reply
	// OtherRows is the value of Rows that would count the file the other way.
	// It is empty if every row states its own.
	OtherRows string
	// Counted is how many people are in the total.
	Counted int
	// File is nil if none was asked for, or there was nothing to put in it.
	File *chat.File
}

// CountRoster founds an event from the file attached to a request, and does a
// job on it. It reads no text. A bad file or place comes back as a reply; an
// unknown Format or Rows, or a failure of the store is an error.
func (b *Bot) CountRoster(ctx context.Context, request chat.Request, job RosterJob) (result RosterResult, err error) {
	if !slices.Contains([]render.Format{"", render.CSV, render.XLSX, render.PDF, render.PNG}, render.Format(job.Format)) {
		return result, fmt.Errorf("bot: no file of format %q can be made", job.Format)
	}
	if !slices.Contains([]string{"", "one-way", "return"}, job.Rows) {
		return result, fmt.Errorf("bot: rows are one-way or return, not %q", job.Rows)
	}
	step := func(handler func(*turn.Turn) (chat.Reply, error)) (reply chat.Reply) {
		if err == nil {
			_, reply, err = b.run(ctx, request, handler)
		}
		return reply
	}
	total := step(func(t *turn.Turn) (chat.Reply, error) { return events.Import(t, strings.TrimSpace(job.Venue)) })
	request.ID, request.Attachments = "", nil
	if job.Rows != "" && job.Rows == events.OtherRows(total) {
		total = step(func(t *turn.Turn) (chat.Reply, error) { return events.Recount(t, job.Rows) })
	}
	if result.Replies, result.OtherRows = []chat.Reply{total}, events.OtherRows(total); total.Kind != chat.Event {
		return result, err
	}
	var set chat.Reply
	for _, setting := range job.settings() {
		if set = step(setting); set.Kind == chat.Error {
			result.Replies = append(result.Replies, set)
			return result, err
		}
	}
	if set.Kind != "" {
		// The report's figures hold the cost and the estimate beside the import's.
		set.Kind, set.Figures = chat.Event, step(events.Report).Figures
		result.Replies = append(result.Replies, set)
	}
	if job.Details {
		report := step(events.Report)
		report.Files = nil
		result.Replies = append(result.Replies, step(events.Reading), report)
	}
	step(func(t *turn.Turn) (_ chat.Reply, err error) {
		result.Counted, err = events.Counted(t)
		return chat.Reply{}, err
	})
	if job.Format != "" {
		if made := step(func(t *turn.Turn) (chat.Reply, error) { return events.Export(t, render.Format(job.Format)) }); len(made.Files) > 0 {
			result.File = &made.Files[0]
			if at := slices.IndexFunc(made.Notes, render.IsGapNote); at >= 0 {
				result.Replies[0].Notes = append(result.Replies[0].Notes, made.Notes[at])
			}
		}
	}
	if job.Rank {
		result.Replies = append(result.Replies, step(func(t *turn.Turn) (chat.Reply, error) { return events.Rank(t, job.Candidates) }))
	}
	return result, err
}

// settings are the steps that set what the job gives.
func (job RosterJob) settings() (steps []func(*turn.Turn) (chat.Reply, error)) {
	if job.Name != "" {
		steps = append(steps, func(t *turn.Turn) (chat.Reply, error) { return events.Rename(t, job.Name) })
	}
	if job.Price != "" {
		steps = append(steps, func(t *turn.Turn) (chat.Reply, error) { return events.SetPrice(t, job.Price) })
	}
	if job.Expected != 0 {
		steps = append(steps, func(t *turn.Turn) (chat.Reply, error) { return events.Expect(t, job.Expected) })
	}
	return steps
}

package turn

// Source is embedded in a result that only recasts a journey's total, as its
// trees do, so that the journey can still be saved.
type Source struct {
	Journey Ref `json:"source,omitempty"`
}

// LatestJourney is Latest or, if that has a Source, the result that it recasts.
func (t *Turn) LatestJourney() (Result, error) {
	result, err := t.Latest()
	if source, _ := ContentOf[Source](result, result.feature); source.Journey != "" {
		return t.Recall(source.Journey)
	}
	return result, err
}

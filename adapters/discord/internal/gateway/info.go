package gateway

import "time"

// SpareSessions of the day's allowance are never used, because Discord resets
// the bot token when it runs out.
const SpareSessions = 20

// Info is Discord's answer to GET /gateway/bot.
type Info struct {
	URL    string `json:"url"`
	Shards int    `json:"shards"`
	Limit  struct {
		Total       int   `json:"total"`
		Remaining   int   `json:"remaining"`
		ResetMillis int64 `json:"reset_after"`
		Concurrency int   `json:"max_concurrency"`
	} `json:"session_start_limit"`
}

// ResetAfter is the time until the allowance of sessions is renewed.
func (i Info) ResetAfter() time.Duration {
	return (time.Duration(i.Limit.ResetMillis) * time.Millisecond).Round(time.Second)
}

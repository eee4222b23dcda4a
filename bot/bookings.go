package bot

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/feature/bookings"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/turn"
)

// BookingsJob says what to make of a booking, expense or commuting file. Every field may be empty.
type BookingsJob struct {
	// Period is that of a survey and of rows without a date, and Base the town at
	// the end that rows leave out. Both are as a user would type them.
	Period, Base string
	// Dates is "day-first" or "month-first", for a column that does not show its order.
	Dates string
	// Rows is "one-way" or "return", for each row that states neither.
	Rows string
	// Details asks for how the file was read, and for every row that is not counted.
	Details bool
	// Format asks for a file with the reply: "csv", "xlsx", "pdf" or "png".
	Format string
}

// CountBookings gives the ledger of the file attached to a request, and stores
// nothing. A bad file, or one that leaves a question open, comes back as a reply.
func (b *Bot) CountBookings(ctx context.Context, request chat.Request, job BookingsJob) (chat.Reply, error) {
	switch {
	case !slices.Contains([]string{"", "day-first", "month-first"}, job.Dates), !slices.Contains([]string{"", "one-way", "return"}, job.Rows),
		!slices.Contains([]render.Format{"", render.CSV, render.XLSX, render.PDF, render.PNG}, render.Format(job.Format)):
		return chat.Reply{}, fmt.Errorf("bot: unknown Dates, Rows or Format among %q, %q and %q", job.Dates, job.Rows, job.Format)
	case len(request.Attachments) == 0:
		return chat.Reply{}, errors.New("bot: no file is attached")
	}
	_, reply, err := b.run(ctx, request, func(t *turn.Turn) (chat.Reply, error) {
		return bookings.Count(t, bookings.Task(job))
	})
	return reply, err
}

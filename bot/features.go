package bot

import (
	"github.com/lindenbot/linden/bot/internal/feature/amounts"
	"github.com/lindenbot/linden/bot/internal/feature/bookings"
	"github.com/lindenbot/linden/bot/internal/feature/community"
	"github.com/lindenbot/linden/bot/internal/feature/erase"
	"github.com/lindenbot/linden/bot/internal/feature/events"
	"github.com/lindenbot/linden/bot/internal/feature/forests"
	"github.com/lindenbot/linden/bot/internal/feature/journeys"
	"github.com/lindenbot/linden/bot/internal/feature/ledger"
	"github.com/lindenbot/linden/bot/internal/feature/settings"
	"github.com/lindenbot/linden/bot/internal/turn"
)

// features lists the bot's parts in the order in which they are offered a
// message. Forests come before equivalents: "protect 3 ha of forest" is a
// project, while "3 ha of forest" is an equivalent. Journeys come last, as they
// take whatever looks like travel.
func features() []turn.Feature {
	return append([]turn.Feature{
		core(), forests.Feature(), amounts.Feature(), settings.Feature(), bookings.Feature(),
		community.Feature(), ledger.Feature(), erase.Feature(), events.Feature(),
	}, journeys.Features()...)
}

package dispatch

import "github.com/lindenbot/linden/bot/chat"

// Redraw has a card edited again, for an adapter that has gained a way to reach it.
func (d *Dispatcher) Redraw(card chat.Card) { d.redraw(card, nil) }

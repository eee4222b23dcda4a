package draft

import (
	"cmp"

	"github.com/lindenbot/linden/calc/journey"
)

// Prefer gives a vehicle that was picked apart from the words, as on a form, to
// the legs for which those name none. Its occupants go to every leg by its mode
// that states none.
func (d *Draft) Prefer(vehicle journey.Leg) {
	for i := range d.Legs {
		leg := &d.Legs[i]
		if leg.Kind.Mode == "" && leg.Strange == "" {
			leg.Kind.Mode = vehicle.Mode
		}
		if leg.Kind.Mode == vehicle.Mode && d.People == 0 {
			leg.Kind.Occupants = cmp.Or(leg.Kind.Occupants, vehicle.Occupants)
		}
	}
}

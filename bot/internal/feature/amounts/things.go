package amounts

import (
	"cmp"

	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/text/measure"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/equivalent"
	"github.com/lindenbot/linden/calc/journey"
)

var layouts = map[[2]float64]equivalent.Layout{
	{1, 1}: equivalent.OneRowOneSide, {1, 2}: equivalent.OneRowBothSides,
	{2, 2}: equivalent.TwoRowsBothSides, {10, 2}: equivalent.TenRowsBothSides,
}

func (r *reading) judgeThing(t *turn.Turn, j *judged, it *part) {
	found := thing{ID: cmp.Or(equivalent.ID(it.thing), equivalent.PlantationHaYears)}
	wanted := measure.Count
	switch layout := equivalent.Layout(it.thing); {
	case layout.PerHectare():
		found.ID, found.Layout, wanted = equivalent.RoadsideKm, layout, measure.Area
	case found.ID == equivalent.RoadsideKm:
		found.Layout, wanted = layouts[[2]float64{cmp.Or(it.rows, 1), cmp.Or(it.sides, 2)}], measure.Length
		if found.Layout == "" {
			j.refusal = j.p.Text("amounts.refuse.layout")
		}
	case found.ID == equivalent.ForestPreservedHa, found.ID == equivalent.PlantationHaYears:
		wanted = measure.Area
	case isFuel(found.ID):
		wanted = measure.Volume
	case found.ID == equivalent.HomeEnergyYears && r.says("power.electricity"):
		found.ID = equivalent.HomeElectricityYears
	}
	if it.years != nil && len(r.spans) > 1 {
		found.Years = &it.years.Value
	}
	if it.age != nil {
		j.refuse("amounts.refuse.stray", it.age.Typed)
	}
	if it.stock.Typed != "" {
		j.refuse("amounts.refuse.stray", it.stock.Typed)
	}
	if size, parameters := it.size, render.Parameters(equivalent.Temperate); size != nil {
		found.Size = new(size.Value)
		switch solar := found.ID == equivalent.SolarPanelYears; {
		case solar && size.Dimension == measure.Area:
			found.ID, *found.Size = equivalent.SolarM2Years, size.Value*1e4
		case solar && size.Dimension == measure.Power:
			*found.Size /= parameters.PanelKWp
		case found.ID == equivalent.WindTurbineYears && size.Dimension == measure.Power:
			*found.Size /= parameters.TurbineMW * 1000
		case size.Dimension != wanted:
			j.refuse("amounts.refuse.unit", size.Typed)
		case size.Unit == "volume.gal" && r.imperial(t, size):
			*found.Size *= float64(journey.ImperialGallon / journey.USGallon)
			j.note("amounts.note.imperial")
		case size.Unit == "volume.gal":
			j.note("amounts.note.us_gallon")
		}
	}
	j.Things = append(j.Things, found)
}

// imperial reports whether gallons are British, by their name or else by the reader's country.
func (r *reading) imperial(t *turn.Turn, gallons *measure.Quantity) bool {
	unit := lexicon.Scan(gallons.Symbol, r.message.Language)
	return unit.At(0).Is("gallon.imperial") || t.Country() == "GB" && !unit.At(0).Is("gallon.us")
}

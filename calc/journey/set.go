package journey

import "github.com/lindenbot/linden/calc"

// Factor is kilograms of CO₂e for each kilometre: a vehicle's where
// [Mode.PerVehicle] holds, else a passenger's.
type Factor float64

// SetName names a set of factors.
type SetName string

// Publication is where a factor comes from: one of the constants, or the words
// that an operator's file gives. It is empty for walking, which emits nothing.
type Publication string

// The publications behind the built-in sets.
const (
	// FromCDV is Jedlička's paper. It bears no year.
	FromCDV Publication = "cdv"
	// FromDESNZ is the UK government's conversion factors for company reporting.
	FromDESNZ Publication = "desnz"
	// FromEPA is the US government's GHG Emission Factors Hub.
	FromEPA Publication = "epa"
)

// DESNZYear is the edition of the DESNZ figures.
const DESNZYear = 2026

// Fallback says what a set lacked for a leg. Empty is nothing.
type Fallback string

// The fallbacks. In each case [Source.Row] is the row taken instead.
const (
	// MissingMode takes the DESNZ figure, or CDV's for a bicycle.
	MissingMode Fallback = "mode"
	// MissingClass takes the nearest lower class, else the average passenger.
	MissingClass Fallback = "class"
	// MissingSize takes a medium car: DESNZ has no small one that burns gas.
	// A hybrid van, which it lacks too, takes the van of unknown fuel.
	MissingSize Fallback = "size"
)

// Source lets a reader find a factor and work it out again.
type Source struct {
	Publication Publication
	// Year is 0 where the publication bears none.
	Year int
	// Row is the publication's own name for the figure.
	Row string
	// Ratio is 0 unless the factor is Base, the figure in Row, times the ratio
	// of the DESNZ row RatioRow to that mode's average.
	Base     Factor
	Ratio    float64
	RatioRow string
	Fallback Fallback
}

// Emission is one traveller's share of a leg: Distance x Factor / Occupants.
type Emission struct {
	Factor Factor
	// Occupants is at least 1, and more only in a car, taxi or motorbike.
	Occupants int
	Mass      calc.Kilograms
	Source    Source
	// WithoutRF is a DESNZ flight's factor without radiative forcing, the
	// effect of contrails and other emissions at altitude. Otherwise it is 0.
	WithoutRF Factor
	// PerLitre is 0 unless the factor comes from a stated consumption. It is then
	// the figure in Source.
	PerLitre calc.Kilograms
}

// Set is a table of factors. It never changes, so it is safe for concurrent use.
type Set struct {
	name SetName
	// rows are the set's own figures. DESNZ stands behind them for the rest.
	rows []row
	// bands stand in for a plain row for flights, the shortest first.
	bands  []band
	fuels  []fuelRow
	hotels []ownHotel
}

type row struct {
	mode    Mode
	variant variant
	factor  Factor
	source  Source
}

type ownHotel struct {
	country calc.Country
	night   calc.Kilograms
	source  Source
}

const cdvBicycle Factor = 0.0041

var (
	cdv = Set{name: "cdv", rows: []row{
		{mode: Plane, factor: 0.28, source: Source{Publication: FromCDV, Row: "plane"}},
		{mode: Car, factor: 0.164, source: Source{Publication: FromCDV, Row: "car"}},
		{mode: Bus, factor: 0.0449, source: Source{Publication: FromCDV, Row: "bus, coach"}},
		{mode: Train, factor: 0.04, source: Source{Publication: FromCDV, Row: "train"}},
		{mode: Bicycle, factor: cdvBicycle, source: Source{Publication: FromCDV, Row: "bicycle"}},
	}, fuels: []fuelRow{
		// The paper's car, 16.4 kg per 100 km, burns 6.8 l of petrol or 6.2 l of diesel.
		{Petrol, 2.4, Source{Publication: FromCDV, Row: "petrol"}},
		{Diesel, 16.4 / 6.2, Source{Publication: FromCDV, Row: "diesel"}},
	}}
	desnz = Set{name: "desnz", fuels: desnzFuels[:]}
)

// CDV is the default set: Jedlička's five factors. Another mode takes the
// DESNZ figure. A cabin class, a car's size, or a fuel other than petrol and
// diesel scales the CDV figure by DESNZ's ratio of that variant to the average.
func CDV() *Set { return &cdv }

// DESNZ is the UK government's set for [DESNZYear], with the supply of fuel
// included and flights with radiative forcing. A bicycle takes the CDV figure.
func DESNZ() *Set { return &desnz }

// BuiltIn lists the published sets, the default first.
func BuiltIn() []*Set { return []*Set{&cdv, &desnz, &epa} }

// Name is "cdv", "desnz", "epa" or the name given to [ParseSet].
func (s *Set) Name() SetName { return s.name }

// Other is the set to show beside this one: CDV for DESNZ, else DESNZ.
func (s *Set) Other() *Set {
	if s == &desnz {
		return &cdv
	}
	return &desnz
}

// Count gives one traveller's emission for a leg. It does not allocate.
func (s *Set) Count(leg Leg) (Emission, error) {
	if err := leg.check(); err != nil {
		return Emission{}, err
	}
	emission := s.lookUp(leg)
	emission.Occupants = 1
	if leg.Mode.PerVehicle() {
		emission.Occupants = max(leg.Occupants, 1)
	}
	emission.Mass = calc.Kilograms(float64(leg.Distance) * float64(emission.Factor) / float64(emission.Occupants))
	return emission, nil
}

func (s *Set) lookUp(leg Leg) Emission {
	if fuel := leg.Burns(); fuel != "" {
		return s.burning(fuel, leg.Consumption.Rate())
	}
	kind := leg.variant()
	if exact := s.find(leg.Mode, kind); exact != nil {
		return Emission{Factor: exact.factor, Source: exact.source}
	}
	if base := s.base(leg, kind); base != nil {
		return base.scaled(kind)
	}
	emission := desnzFactor(leg.Mode, kind, haulBetween(leg.From, leg.To))
	if s != &desnz && leg.Mode != Walk {
		emission.Source.Fallback = MissingMode
	}
	return emission
}

// base is the set's own row from which a variant is scaled, or nil. A van is
// never scaled from a car.
func (s *Set) base(leg Leg, kind variant) *row {
	for i := len(s.bands) - 1; leg.Mode == Plane && i >= 0; i-- {
		if leg.Distance >= s.bands[i].from {
			return &s.bands[i].row
		}
	}
	if r := s.find(leg.Mode, variant{body: kind.body}); r != nil || kind.isVan() {
		return r
	}
	return s.find(leg.Mode, variant{})
}

func (s *Set) find(mode Mode, kind variant) *row {
	for i := range s.rows {
		if r := &s.rows[i]; r.mode == mode && r.variant == kind {
			return r
		}
	}
	return nil
}

// scaled derives a variant from the plain row of its mode or its body. That row
// stands for petrol and diesel alike, for every kind of bus and train, and for a
// body of any size.
func (r *row) scaled(kind variant) Emission {
	if kind.fuel == Petrol || kind.fuel == Diesel {
		kind.fuel = ""
	}
	kind.service, kind.eurostar = "", false
	if r.variant.body != "" {
		kind.size = ""
	}
	emission := Emission{Factor: r.factor, Source: r.source}
	if kind == r.variant {
		return emission
	}
	special, average := desnzFactor(r.mode, kind, international), desnzFactor(r.mode, r.variant, international)
	ratio := special.Factor / average.Factor
	emission.Factor *= ratio
	emission.Source.Base, emission.Source.Ratio = r.factor, float64(ratio)
	emission.Source.RatioRow, emission.Source.Fallback = special.Source.Row, special.Source.Fallback
	return emission
}

// HotelNight gives the emission of one room for one night. It reports false
// where the set has no figure for the country: that is unknown, not zero.
func (s *Set) HotelNight(country calc.Country) (calc.Kilograms, Source, bool) {
	for _, hotel := range s.hotels {
		if hotel.country == country {
			return hotel.night, hotel.source, true
		}
	}
	for _, hotel := range &desnzHotels {
		if hotel.country == country {
			source := Source{Publication: FromDESNZ, Year: DESNZYear, Row: hotel.row}
			if s != &desnz {
				source.Fallback = MissingMode
			}
			return hotel.night, source, true
		}
	}
	return 0, Source{}, false
}

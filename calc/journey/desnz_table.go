package journey

import "github.com/lindenbot/linden/calc"

// The figures in this file are from the UK Department for Energy Security and
// Net Zero, "Greenhouse gas reporting: conversion factors 2026", under the Open
// Government Licence v3.0. They are in kg CO₂e.

// flights are per passenger-km, by haul and then by class. They already hold
// an uplift of 8% on the great circle.
var flights = [...][len(classes)]figure{
	domestic: {
		{"Domestic, to/from UK: Average passenger", 0.22928, 0.0335, 0.13552},
		{},
		{},
		{},
		{},
	},
	shortHaul: {
		{"Short-haul, to/from UK: Average passenger", 0.12786, 0.02286, 0.07559},
		{"Short-haul, to/from UK: Economy class", 0.12576, 0.02249, 0.07435},
		{},
		{"Short-haul, to/from UK: Business class", 0.18863, 0.03373, 0.11152},
		{},
	},
	longHaul: {
		{"Long-haul, to/from UK: Average passenger", 0.15282, 0.03213, 0.09043},
		{"Long-haul, to/from UK: Economy class", 0.11704, 0.02461, 0.06926},
		{"Long-haul, to/from UK: Premium economy class", 0.18726, 0.03937, 0.11081},
		{"Long-haul, to/from UK: Business class", 0.3394, 0.07137, 0.20083},
		{"Long-haul, to/from UK: First class", 0.46814, 0.09844, 0.27701},
	},
	international: {
		{"International, to/from non-UK: Average passenger", 0.14253, 0.02162, 0.0842},
		{"International, to/from non-UK: Economy class", 0.10916, 0.01656, 0.06449},
		{"International, to/from non-UK: Premium economy class", 0.17465, 0.02649, 0.10318},
		{"International, to/from non-UK: Business class", 0.31656, 0.04802, 0.18701},
		{"International, to/from non-UK: First class", 0.43663, 0.06623, 0.25794},
	},
}

// cars are per vehicle-km, by size and then by fuel.
var cars = [len(sizes)][len(fuels)]figure{
	{
		{row: "Average car: Unknown", direct: 0.16591, supply: 0.04399},
		{row: "Average car: Petrol", direct: 0.16152, supply: 0.04599},
		{row: "Average car: Diesel", direct: 0.17265, supply: 0.04146},
		{row: "Average car: Hybrid", direct: 0.12961, supply: 0.03315},
		{row: "Average car: Plug-in Hybrid Electric Vehicle", direct: 0.09918, supply: 0.02934},
		{row: "Average car: Battery Electric Vehicle", direct: 0.02951, supply: 0.01049},
		{row: "Average car: LPG", direct: 0.19553, supply: 0.02341},
		{row: "Average car: CNG", direct: 0.17314, supply: 0.03591},
	},
	{
		{row: "Small car: Unknown", direct: 0.14282, supply: 0.03836},
		{row: "Small car: Petrol", direct: 0.14257, supply: 0.04015},
		{row: "Small car: Diesel", direct: 0.14327, supply: 0.03409},
		{row: "Small car: Hybrid", direct: 0.1138, supply: 0.03026},
		{row: "Small car: Plug-in Hybrid Electric Vehicle", direct: 0.04969, supply: 0.0152},
		{row: "Small car: Battery Electric Vehicle", direct: 0.02712, supply: 0.00948},
		{},
		{},
	},
	{
		{row: "Medium car: Unknown", direct: 0.17322, supply: 0.04518},
		{row: "Medium car: Petrol", direct: 0.17411, supply: 0.04957},
		{row: "Medium car: Diesel", direct: 0.17209, supply: 0.04103},
		{row: "Medium car: Hybrid", direct: 0.11678, supply: 0.02998},
		{row: "Medium car: Plug-in Hybrid Electric Vehicle", direct: 0.08109, supply: 0.02524},
		{row: "Medium car: Battery Electric Vehicle", direct: 0.02816, supply: 0.01022},
		{row: "Medium car: LPG", direct: 0.17378, supply: 0.02093},
		{row: "Medium car: CNG", direct: 0.15407, supply: 0.03211},
	},
	{
		{row: "Large car: Unknown", direct: 0.2277, supply: 0.05764},
		{row: "Large car: Petrol", direct: 0.26606, supply: 0.07528},
		{row: "Large car: Diesel", direct: 0.20905, supply: 0.0507},
		{row: "Large car: Hybrid", direct: 0.15846, supply: 0.03961},
		{row: "Large car: Plug-in Hybrid Electric Vehicle", direct: 0.10877, supply: 0.03221},
		{row: "Large car: Battery Electric Vehicle", direct: 0.03065, supply: 0.01088},
		{row: "Large car: LPG", direct: 0.26569, supply: 0.03179},
		{row: "Large car: CNG", direct: 0.23463, supply: 0.04876},
	},
}

// vans are per vehicle-km, by fuel: the average van of up to 3.5 tonnes.
var vans = [len(fuels)]figure{
	{row: "Average van: Unknown", direct: 0.25612, supply: 0.0613},
	{row: "Average van: Petrol", direct: 0.20905, supply: 0.06183},
	{row: "Average van: Diesel", direct: 0.25716, supply: 0.06128},
	{},
	{row: "Average van: Plug-in Hybrid Electric Vehicle", direct: 0.16356, supply: 0.03758},
	{row: "Average van: Battery Electric Vehicle", direct: 0.0468, supply: 0.01759},
	{row: "Average van: LPG", direct: 0.27647, supply: 0.03279},
	{row: "Average van: CNG", direct: 0.25147, supply: 0.05176},
}

// desnzFuels are per litre: burning it, plus supplying it.
var desnzFuels = [...]fuelRow{
	{Petrol, 2.075 + 0.58094, Source{Publication: FromDESNZ, Year: DESNZYear, Row: "Petrol (average biofuel blend)"}},
	{Diesel, 2.58354 + 0.61101, Source{Publication: FromDESNZ, Year: DESNZYear, Row: "Diesel (average biofuel blend)"}},
	{LPG, 1.55713 + 0.18551, Source{Publication: FromDESNZ, Year: DESNZYear, Row: "LPG"}},
}

// motorbikes are per vehicle-km, by size.
var motorbikes = [len(sizes)]figure{
	{row: "Motorbike: Average", direct: 0.11367, supply: 0.02956},
	{row: "Motorbike: Small", direct: 0.08319, supply: 0.02148},
	{row: "Motorbike: Medium", direct: 0.10108, supply: 0.02608},
	{row: "Motorbike: Large", direct: 0.13252, supply: 0.03469},
}

// The taxi is per vehicle-km and the rest per passenger-km.
var (
	regularTaxi       = figure{row: "Regular taxi", direct: 0.20806, supply: 0.05176}
	localBus          = figure{row: "Average local bus", direct: 0.10151, supply: 0.02649}
	coach             = figure{row: "Coach", direct: 0.03948, supply: 0.00656}
	nationalRail      = figure{row: "National rail", direct: 0.03092, supply: 0.00897}
	internationalRail = figure{row: "International rail", direct: 0.01135, supply: 0.00117}
	lightRail         = figure{row: "Light rail and tram", direct: 0.02121, supply: 0.00749}
	underground       = figure{row: "London Underground", direct: 0.01549, supply: 0.00728}
	ferryOnFoot       = figure{row: "Ferry: Foot passenger", direct: 0.01871, supply: 0.00424}
	ferryWithCar      = figure{row: "Ferry: Car passenger", direct: 0.12933, supply: 0.02932}
)

// These are the hauls of flights to and from the UK.
var (
	domesticCountries  = [...]calc.Country{"GB", "GG", "IM", "JE"}
	shortHaulCountries = [...]calc.Country{
		"AL", "AT", "BA", "BE", "BG", "BY", "CH", "CY", "CZ", "DE", "DK", "DZ", "EE", "EG", "EH", "ES",
		"FI", "FO", "FR", "GI", "GL", "GR", "HR", "HU", "IE", "IS", "IT", "LT", "LU", "LV", "LY", "MA",
		"ME", "MK", "MT", "NL", "NO", "PL", "PT", "RO", "RS", "SE", "SI", "SK", "TN", "TR", "XK",
	}
)

// desnzHotels are per room and night. Countries that DESNZ leaves blank are absent.
var desnzHotels = [...]desnzHotel{
	{"GB", "Hotel stay: UK", 10.4},
	{"AU", "Hotel stay: Australia", 35},
	{"BE", "Hotel stay: Belgium", 12.2},
	{"BR", "Hotel stay: Brazil", 8.7},
	{"CA", "Hotel stay: Canada", 7.4},
	{"CL", "Hotel stay: Chile", 27.6},
	{"CN", "Hotel stay: China", 53.5},
	{"CO", "Hotel stay: Colombia", 14.7},
	{"CR", "Hotel stay: Costa Rica", 4.7},
	{"EG", "Hotel stay: Egypt", 44.2},
	{"FR", "Hotel stay: France", 6.7},
	{"DE", "Hotel stay: Germany", 13.2},
	{"HK", "Hotel stay: Hong Kong, China", 51.5},
	{"IN", "Hotel stay: India", 58.9},
	{"ID", "Hotel stay: Indonesia", 62.7},
	{"IT", "Hotel stay: Italy", 14.3},
	{"JP", "Hotel stay: Japan", 39},
	{"JO", "Hotel stay: Jordan", 68.9},
	{"KR", "Hotel stay: Korea", 55.8},
	{"MY", "Hotel stay: Malaysia", 61.5},
	{"MV", "Hotel stay: Maldives", 152.2},
	{"MX", "Hotel stay: Mexico", 19.3},
	{"NL", "Hotel stay: Netherlands", 14.8},
	{"OM", "Hotel stay: Oman", 90.3},
	{"PH", "Hotel stay: Philippines", 54.3},
	{"PT", "Hotel stay: Portugal", 19},
	{"QA", "Hotel stay: Qatar", 86.2},
	{"RU", "Hotel stay: Russian Federation", 24.2},
	{"SA", "Hotel stay: Saudi Arabia", 106.4},
	{"SG", "Hotel stay: Singapore", 24.5},
	{"ZA", "Hotel stay: South Africa", 51.4},
	{"ES", "Hotel stay: Spain", 7},
	{"CH", "Hotel stay: Switzerland", 6.6},
	{"TH", "Hotel stay: Thailand", 43.4},
	{"TR", "Hotel stay: Turkey", 32.1},
	{"AE", "Hotel stay: United Arab Emirates", 63.8},
	{"US", "Hotel stay: United States", 16.1},
	{"VN", "Hotel stay: Vietnam", 38.5},
}

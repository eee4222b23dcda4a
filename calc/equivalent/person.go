package equivalent

import (
	"maps"
	"slices"

	"github.com/lindenbot/linden/calc"
)

// PersonYearOf is the year that [PersonYear] describes.
const PersonYearOf = 2024

// PersonYear is the fossil CO₂ emitted within a country in a year, divided by
// its people. That is territorial CO₂ alone, not a whole footprint. A country
// without a figure gives the world's, and false.
func PersonYear(country calc.Country) (calc.Tonnes, bool) {
	const world = 4.729
	if each, ok := perPerson[country]; ok {
		return each, true
	}
	return world, false
}

// Countries lists those for which [PersonYear] has a figure, in order.
func Countries() []calc.Country { return slices.Sorted(maps.Keys(perPerson)) }

// perPerson is from the Global Carbon Budget 2025, through Our World in Data (CC BY 4.0).
var perPerson = map[calc.Country]calc.Tonnes{
	"AD": 5.182, "AE": 20.131, "AF": 0.254, "AG": 7.092, "AI": 10.127, "AL": 1.592, "AM": 2.499, "AO": 0.589, "AR": 3.743, "AT": 6.18,
	"AU": 14.477, "AW": 8.518, "AZ": 3.853, "BA": 6.139, "BB": 4.833, "BD": 0.624, "BE": 7.28, "BF": 0.276, "BG": 4.679, "BH": 24.27,
	"BI": 0.065, "BJ": 0.419, "BM": 8.506, "BN": 26.046, "BO": 2.313, "BQ": 4.947, "BR": 2.278, "BS": 7.65, "BT": 2.094, "BW": 2.96,
	"BY": 6.163, "BZ": 1.909, "CA": 13.42, "CD": 0.054, "CF": 0.074, "CG": 1.396, "CH": 3.595, "CI": 0.464, "CK": 5.824, "CL": 3.983,
	"CM": 0.331, "CN": 8.658, "CO": 1.752, "CR": 1.708, "CU": 2.226, "CV": 1.131, "CW": 12.344, "CY": 5.374, "CZ": 7.044, "DE": 6.769,
	"DJ": 0.483, "DK": 4.746, "DM": 2.58, "DO": 2.899, "DZ": 4.234, "EC": 2.535, "EE": 6.105, "EG": 2.217, "ER": 0.21, "ES": 4.599,
	"ET": 0.135, "FI": 5.301, "FJ": 1.556, "FM": 1.331, "FO": 13.089, "FR": 3.969, "GA": 2.126, "GB": 4.526, "GD": 3.216, "GE": 3.095,
	"GH": 0.611, "GL": 11.08, "GM": 0.291, "GN": 0.273, "GQ": 3.704, "GR": 5.311, "GT": 1.08, "GW": 0.155, "GY": 5.427, "HK": 4.494,
	"HN": 1.187, "HR": 4.765, "HT": 0.252, "HU": 4.136, "ID": 2.865, "IE": 6.339, "IL": 5.607, "IN": 2.201, "IQ": 5.074, "IR": 8.656,
	"IS": 9.667, "IT": 5.088, "JM": 2.959, "JO": 2.01, "JP": 7.772, "KE": 0.376, "KG": 1.638, "KH": 1.241, "KI": 0.539, "KM": 0.637,
	"KN": 5.542, "KP": 2.36, "KR": 11.286, "KW": 26.248, "KZ": 13.937, "LA": 3.14, "LB": 2.696, "LC": 2.987, "LI": 3.299, "LK": 0.901,
	"LR": 0.153, "LS": 1.1, "LT": 4.387, "LU": 10.46, "LV": 3.452, "LY": 8.842, "MA": 1.814, "MD": 1.755, "ME": 3.722, "MG": 0.142,
	"MH": 4.112, "MK": 3.631, "ML": 0.285, "MM": 0.58, "MN": 12.86, "MO": 1.467, "MR": 1.013, "MS": 6.022, "MT": 3.204, "MU": 3.677,
	"MV": 4.369, "MW": 0.087, "MX": 3.523, "MY": 8.162, "MZ": 0.249, "NA": 1.145, "NC": 18.064, "NE": 0.117, "NG": 0.584, "NI": 0.814,
	"NL": 6.297, "NO": 6.668, "NP": 0.633, "NR": 5.13, "NU": 4.143, "NZ": 6.229, "OM": 15.651, "PA": 2.805, "PE": 2.053, "PF": 3.275,
	"PG": 0.789, "PH": 1.51, "PK": 0.716, "PL": 7.08, "PM": 9.788, "PS": 0.87, "PT": 3.409, "PW": 12.76, "PY": 1.145, "QA": 41.271,
	"RO": 3.605, "RS": 6.238, "RU": 12.295, "RW": 0.143, "SA": 20.379, "SB": 0.36, "SC": 5.003, "SD": 0.353, "SE": 3.592, "SG": 9.245,
	"SH": 2.165, "SI": 6.018, "SK": 5.283, "SL": 0.166, "SN": 0.762, "SO": 0.069, "SR": 4.709, "SS": 0.142, "ST": 0.602, "SV": 1.416,
	"SX": 16.546, "SY": 1.288, "SZ": 0.841, "TC": 8.136, "TD": 0.139, "TG": 0.289, "TH": 3.736, "TJ": 1.014, "TL": 0.477, "TM": 10.809,
	"TN": 2.661, "TO": 1.464, "TR": 5.865, "TT": 22.932, "TV": 1.183, "TW": 11.301, "TZ": 0.292, "UA": 3.764, "UG": 0.127, "US": 14.197,
	"UY": 2.354, "UZ": 3.829, "VC": 2.541, "VE": 4.085, "VG": 4.874, "VN": 3.673, "VU": 0.601, "WF": 2.699, "WS": 1.126, "XK": 4.778,
	"YE": 0.249, "ZA": 6.872, "ZM": 0.565, "ZW": 0.824,
}

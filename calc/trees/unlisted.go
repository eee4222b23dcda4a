package trees

import (
	"cmp"
	"slices"
	"strings"
)

// Unlisted is a species outside DOE's list. The method needs only its kind.
type Unlisted struct {
	Latin string
	// Like is the listed tree of its genus whose kind it takes. Without one, its
	// growth is unknown, and so moderate.
	Like string
	Kind Kind
}

// Regional lists common street and park trees of Europe and Latin America that
// DOE's list lacks.
func Regional() []Unlisted {
	all := slices.Clone(regional[:])
	for i := range all {
		relative, _ := Find(all[i].Like)
		all[i].Kind = cmp.Or(relative.Kind, Kind{all[i].Kind.Type, Moderate})
	}
	return all
}

// Typical is the listed tree of a genus that has the middle growth rate among
// them, or the slower of the two in the middle.
func Typical(genus string) (Species, bool) {
	listed := slices.DeleteFunc(All(), func(s Species) bool {
		own, _, _ := strings.Cut(s.Latin, " ")
		return !strings.EqualFold(own, genus)
	})
	if len(listed) == 0 {
		return Species{}, false
	}
	slices.SortStableFunc(listed, func(a, b Species) int { return a.Kind.column() - b.Kind.column() })
	return listed[(len(listed)-1)/2], true
}

// regional is model-made, both the choice of trees and that of each one's relative.
var regional = [...]Unlisted{
	{Latin: "Fagus sylvatica", Like: "Fagus grandifolia"},
	{Latin: "Quercus robur", Like: "Quercus alba"},
	{Latin: "Quercus petraea", Like: "Quercus alba"},
	{Latin: "Quercus ilex", Like: "Quercus chrysolepis"},
	{Latin: "Quercus suber", Like: "Quercus chrysolepis"},
	{Latin: "Tilia platyphyllos", Like: "Tilia cordata"},
	{Latin: "Tilia tomentosa", Like: "Tilia cordata"},
	{Latin: "Acer pseudoplatanus", Like: "Acer platanoides"},
	{Latin: "Acer campestre", Like: "Acer platanoides"},
	{Latin: "Acer palmatum", Like: "Acer saccharum"},
	{Latin: "Betula pendula", Like: "Betula papyrifera"},
	{Latin: "Fraxinus excelsior", Like: "Fraxinus americana"},
	{Latin: "Ulmus minor", Like: "Ulmus rubra"},
	{Latin: "Ulmus glabra", Like: "Ulmus rubra"},
	{Latin: "Sorbus aucuparia", Like: "Sorbus americana"},
	{Latin: "Prunus avium", Like: "Prunus pensylvanica"},
	{Latin: "Prunus serrulata", Like: "Prunus pensylvanica"},
	{Latin: "Populus nigra", Like: "Populus deltoides"},
	{Latin: "Populus alba", Like: "Populus grandidentata"},
	{Latin: "Populus tremula", Like: "Populus tremuloides"},
	{Latin: "Salix alba", Like: "Salix nigra"},
	{Latin: "Salix babylonica", Like: "Salix nigra"},
	{Latin: "Juglans regia", Like: "Juglans nigra"},
	{Latin: "Celtis australis", Like: "Celtis occidentalis"},
	{Latin: "Cercis siliquastrum", Like: "Cercis canadensis"},
	{Latin: "Morus alba", Like: "Morus rubra"},
	{Latin: "Ilex aquifolium", Like: "Ilex opaca"},
	{Latin: "Malus domestica", Like: "Malus spp."},
	{Latin: "Abies alba", Like: "Abies balsamea"},
	{Latin: "Larix decidua", Like: "Larix laricina"},
	{Latin: "Pinus pinea", Like: "Pinus nigra"},
	{Latin: "Pinus pinaster", Like: "Pinus resinosa"},
	{Latin: "Pinus halepensis", Like: "Pinus virginiana"},
	{Latin: "Taxodium mucronatum", Like: "Taxodium distichum"},
	{Latin: "Carpinus betulus", Kind: Kind{Type: Hardwood}},
	{Latin: "Castanea sativa", Kind: Kind{Type: Hardwood}},
	{Latin: "Corylus colurna", Kind: Kind{Type: Hardwood}},
	{Latin: "Pyrus spp.", Kind: Kind{Type: Hardwood}},
	{Latin: "Styphnolobium japonicum", Kind: Kind{Type: Hardwood}},
	{Latin: "Olea europaea", Kind: Kind{Type: Hardwood}},
	{Latin: "Citrus aurantium", Kind: Kind{Type: Hardwood}},
	{Latin: "Eucalyptus spp.", Kind: Kind{Type: Hardwood}},
	{Latin: "Jacaranda mimosifolia", Kind: Kind{Type: Hardwood}},
	{Latin: "Handroanthus spp.", Kind: Kind{Type: Hardwood}},
	{Latin: "Tipuana tipu", Kind: Kind{Type: Hardwood}},
	{Latin: "Cenostigma pluviosum", Kind: Kind{Type: Hardwood}},
	{Latin: "Paubrasilia echinata", Kind: Kind{Type: Hardwood}},
	{Latin: "Delonix regia", Kind: Kind{Type: Hardwood}},
	{Latin: "Ceiba spp.", Kind: Kind{Type: Hardwood}},
	{Latin: "Mangifera indica", Kind: Kind{Type: Hardwood}},
	{Latin: "Ficus spp.", Kind: Kind{Type: Hardwood}},
	{Latin: "Schinus molle", Kind: Kind{Type: Hardwood}},
	{Latin: "Taxus baccata", Kind: Kind{Type: Conifer}},
	{Latin: "Cupressus sempervirens", Kind: Kind{Type: Conifer}},
	{Latin: "Cedrus spp.", Kind: Kind{Type: Conifer}},
	{Latin: "Araucaria spp.", Kind: Kind{Type: Conifer}},
}

package events

import (
	"math"
	"testing"
)

// The quantiles come from integrating the density numerically.
func TestStudentsQuantile(t *testing.T) {
	for freedom, want := range map[int]float64{1: 6.313752, 3: 2.353363, 7: 1.894579, 8: 1.859548, 12: 1.782288, 30: 1.697261, 1000: 1.646379} {
		if got := student95(freedom); math.Abs(got-want) > 1e-5 {
			t.Errorf("%d degrees of freedom: got %f, want %f", freedom, got, want)
		}
	}
}

package plot

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestTicks(t *testing.T) {
	for want, axis := range map[string]Axis{
		"0 1":                            Counts([]float64{0}, 0, 100),
		"0 10 20 30 40":                  Counts([]float64{12, 40}, 0, 100),
		"3000 10000 30000 100000 300000": Counts([]float64{2800, 310535}, 0, 100),
		"0.05 0.1 0.2":                   Logarithmic([]float64{0.1}, 0, 100),
		"0.001 0.01 0.1 1 10 100 1000":   Logarithmic([]float64{0.003, 500}, 0, 100),
	} {
		var ticks []string
		for _, tick := range axis.Ticks {
			if ticks = append(ticks, Numeral(tick)); axis.At(tick) < 0 || axis.At(tick) > 100 {
				t.Errorf("the tick %v is off the axis", tick)
			}
		}
		if got := strings.Join(ticks, " "); got != want {
			t.Errorf("the ticks are %s, want %s", got, want)
		}
	}
}

// TestLabelsKeepApart crowds points together, as analyses that find the same in the same time are.
func TestLabelsKeepApart(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 30 {
		layout := Layout{Frame: Box{Max: Point{310, 258}}}
		centre, spread := Point{40 + 200*random.Float64(), 30 + 170*random.Float64()}, 30*random.Float64()
		var taken []Box
		for range 8 {
			p := Point{centre.X + spread*random.Float64(), centre.Y + spread*random.Float64()}
			layout.AddMark(p)
			taken = append(taken, around(p, markSize, markSize))
		}
		for _, p := range layout.marks {
			label := layout.Place(p, "mono-branch (misses 12)")
			inside := layout.Frame.has(label.Min) && layout.Frame.has(label.Max)
			if !inside || slices.ContainsFunc(taken, label.Overlaps) {
				t.Fatalf("the label of %v is at %v, among %v", p, label, taken)
			}
			taken = append(taken, label.Box)
		}
	}
}

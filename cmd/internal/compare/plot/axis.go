// Package plot has the geometry of a scatter plot: axes with round ticks, and places for the labels of points.
//
// Labels are placed one after the other. Each tries spots on rings around its point, and takes the one that costs
// least: covering a mark or a label costs most, then crossing a line, then distance.
package plot

import (
	"math"
	"slices"
	"strconv"
)

// An Axis maps values to coordinates.
type Axis struct {
	Ticks []float64

	logarithmic bool
	low, high   float64 // of the values, or of their logarithms
	from, to    float64
}

// At returns the coordinate of a value.
func (a Axis) At(value float64) float64 {
	if a.logarithmic {
		value = math.Log10(value)
	}
	return a.from + (value-a.low)/(a.high-a.low)*(a.to-a.from)
}

// Remark returns what a title must add about the scale.
func (a Axis) Remark() string {
	if a.logarithmic {
		return " (log scale)"
	}
	return ""
}

// margin is the part of its range that an axis leaves free at each end, for labels.
const margin = 0.12

// Logarithmic returns an axis for some positive values, between two coordinates.
func Logarithmic(values []float64, from, to float64) Axis {
	low, high := math.Log10(slices.Min(values)), math.Log10(slices.Max(values))
	room := max(margin*(high-low), (1-(high-low))/2) // it spans a decade at least, and so has ticks
	a := Axis{logarithmic: true, low: low - room, high: high + room, from: from, to: to}
	mantissas := []int{1, 2, 5}
	if a.high-a.low > 3.5 {
		mantissas = []int{1}
	} else if a.high-a.low > 2 {
		mantissas = []int{1, 3}
	}
	for exponent := int(math.Floor(a.low)); float64(exponent) <= a.high; exponent++ {
		for _, mantissa := range mantissas {
			tick := float64(mantissa) * math.Pow10(exponent)
			if a.low <= math.Log10(tick) && math.Log10(tick) <= a.high {
				a.Ticks = append(a.Ticks, tick)
			}
		}
	}
	return a
}

// Counts returns an axis for some whole numbers. It starts at zero or, if they lie far apart, is logarithmic.
func Counts(values []float64, from, to float64) Axis {
	const wide = 6
	least, most := slices.Min(values), max(1, slices.Max(values))
	if least >= 2 && most/least > wide {
		return Logarithmic(values, from, to)
	}
	a := Axis{high: most * (1 + margin), from: from, to: to}
	if least < most*margin {
		a.low = -most * margin
	}
	for step, tick := roundStep(a.high/6), 0.0; tick <= a.high; tick += step {
		a.Ticks = append(a.Ticks, tick)
	}
	return a
}

// Percentages returns an axis for some shares, from zero to a round one above them all.
func Percentages(values []float64, from, to float64) Axis {
	const mostSteps = 5
	step := roundStep(slices.Max(values) / mostSteps)
	top := step * max(1, math.Ceil(slices.Max(values)/step))
	a := Axis{low: -top * margin / 2, high: top * (1 + margin/2), from: from, to: to}
	for tick := 0.0; tick <= top; tick += step {
		a.Ticks = append(a.Ticks, tick)
	}
	return a
}

// roundStep returns the least of 1, 2, 5, 10, 20, 50 and so on that is not below a value.
func roundStep(least float64) float64 {
	for decade := 1.0; ; decade *= 10 {
		for _, step := range []float64{decade, 2 * decade, 5 * decade} {
			if step >= least {
				return step
			}
		}
	}
}

// Numeral spells a tick.
func Numeral(tick float64) string { return strconv.FormatFloat(tick, 'f', -1, 32) }

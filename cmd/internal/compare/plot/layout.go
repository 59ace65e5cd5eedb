package plot

import (
	"math"
	"strings"
)

// A Point is in the coordinates of SVG, where Y grows downwards.
type Point struct{ X, Y float64 }

// A Box is a rectangle.
type Box struct{ Min, Max Point }

// Overlaps reports whether two boxes have an inner point in common.
func (b Box) Overlaps(c Box) bool {
	return b.Min.X < c.Max.X && c.Min.X < b.Max.X && b.Min.Y < c.Max.Y && c.Min.Y < b.Max.Y
}

// Nearest returns the point of the box that is nearest to another.
func (b Box) Nearest(p Point) Point {
	return Point{min(max(p.X, b.Min.X), b.Max.X), min(max(p.Y, b.Min.Y), b.Max.Y)}
}

func (b Box) has(p Point) bool { return b.Nearest(p) == p }

func around(p Point, width, height float64) Box {
	return Box{Point{p.X - width/2, p.Y - height/2}, Point{p.X + width/2, p.Y + height/2}}
}

func distance(p, q Point) float64 { return math.Hypot(p.X-q.X, p.Y-q.Y) }

const (
	markSize   = 12
	textHeight = 13
	wordSpace  = 4
)

// TextWidth estimates that of a text at 12 units, in the widest font that is likely to stand in for Helvetica.
func TextWidth(text string) (width float64) {
	for _, letter := range text {
		switch {
		case strings.ContainsRune("fijlrt-(),: ", letter):
			width += 4.3
		case strings.ContainsRune("mwMW", letter):
			width += 11.5
		default:
			width += 7.4
		}
	}
	return width
}

// A Layout knows what is drawn in a frame.
type Layout struct {
	Frame  Box
	marks  []Point
	labels []Box
	traces []Point // along the lines
}

// AddMark makes labels keep off a point.
func (l *Layout) AddMark(p Point) { l.marks = append(l.marks, p) }

// AddLine makes labels avoid a line.
func (l *Layout) AddLine(from, to Point) { l.traces = append(l.traces, trace(from, to)...) }

func trace(from, to Point) (points []Point) {
	const spacing = 4
	length := distance(from, to)
	for along := 0.0; along < length; along += spacing {
		points = append(points, Point{from.X + (to.X-from.X)*along/length, from.Y + (to.Y-from.Y)*along/length})
	}
	return points
}

// A Label is the room for a text.
type Label struct {
	Box
	// Far says that it needs a line to its point, lest it be taken for that of another.
	Far bool
}

// Place finds room for the label of a point. All marks and lines must have been added.
func (l *Layout) Place(p Point, text string) Label {
	const directions, firstRing, ringSpacing, rings = 16, 7, 9, 16
	width, least := TextWidth(text), math.Inf(1)
	var best Label
	for ring := range rings {
		for direction := range directions {
			sin, cos := math.Sincos(2 * math.Pi * float64(direction) / directions)
			radius := float64(firstRing + ring*ringSpacing)
			centre := Point{p.X + cos*(radius+width/2), p.Y - sin*(radius+textHeight/2.0)}
			label := Label{around(centre, width, textHeight), ring > 0}
			if cost := l.cost(label, p); cost < least {
				best, least = label, cost
			}
		}
	}
	if l.labels = append(l.labels, best.Box); best.Far {
		l.AddLine(p, best.Nearest(p))
	}
	return best
}

func (l *Layout) cost(label Label, p Point) float64 {
	const outside, covering, confusing, crossing = 10_000, 1000, 30, 12
	own := distance(p, label.Nearest(p))
	cost := own
	if !l.Frame.has(label.Min) || !l.Frame.has(label.Max) {
		cost += outside
	}
	for _, mark := range l.marks {
		if label.Overlaps(around(mark, markSize, markSize)) {
			cost += covering
		} else if seemsItsOwn := distance(mark, label.Nearest(mark)) < min(own, markSize)+2; seemsItsOwn && mark != p {
			cost += confusing
		}
	}
	leader := trace(p, label.Nearest(p))
	for _, other := range l.labels {
		other.Min.X, other.Max.X = other.Min.X-wordSpace, other.Max.X+wordSpace
		if label.Overlaps(other) {
			cost += covering
		}
		cost += crossing * countInside(other, leader)
	}
	return cost + crossing*countInside(label.Box, l.traces)
}

func countInside(b Box, points []Point) (count float64) {
	for _, p := range points {
		if b.has(p) {
			count++
		}
	}
	return count
}

package graph

import "slices"

// A tree is a box with the boxes that it leads to.
type tree struct {
	name, detail string
	class        string
	ref          int
	// dynamic marks the link between it and the box that it belongs to.
	dynamic  bool
	children []*tree
}

const (
	boxHeight     = 26
	boxSpacing    = 34
	boxPadding    = 10
	columnGap     = 44
	trunkOffset   = 14
	bend          = 6
	longestDetail = 40
)

func (t *tree) shownDetail() string { return clip(t.detail, longestDetail) }

func (t *tree) width() int {
	if t.detail == "" {
		return textWidth(t.name) + 2*boxPadding
	}
	return textWidth(t.name+" "+t.shownDetail()) + 2*boxPadding
}

// A forest draws trees from left to right. A box is level with its first child, so a root is in
// view however large its tree is.
type forest struct {
	Drawing
	rows            int
	static, dynamic links
}

func drawTrees(roots []*tree) Drawing {
	var f forest
	for _, root := range roots {
		f.add(root, margin)
	}
	return f.finish()
}

// drawOutline draws trees with each box in a row of its own, indented under its parent. It stays
// narrow however deep they are.
func drawOutline(roots []*tree) Drawing {
	var f forest
	for _, root := range roots {
		f.indent(root, margin)
	}
	return f.finish()
}

// drawBetween draws a tree, and to its left the boxes that lead to its root.
func drawBetween(sources []*tree, root *tree) Drawing {
	var f forest
	x := margin
	if len(sources) > 0 {
		x += widest(sources) + columnGap
	}
	for row, source := range sources {
		f.link(margin+source.width(), rowY(row), x, rowY(0), source.dynamic)
		f.box(source, margin, rowY(row))
	}
	f.add(root, x)
	f.rows = max(f.rows, len(sources))
	return f.finish()
}

func (f *forest) finish() Drawing {
	f.Parts = slices.Concat(f.dynamic.parts("link dynamic"), f.static.parts("link"), f.Parts)
	f.Height = f.rows*boxSpacing + 2*margin
	return f.Drawing
}

func rowY(row int) int { return margin + row*boxSpacing + boxSpacing/2 }

func widest(trees []*tree) (width int) {
	for _, t := range trees {
		width = max(width, t.width())
	}
	return width
}

func (f *forest) add(t *tree, x int) {
	y, right := rowY(f.rows), x+t.width()
	f.box(t, x, y)
	for _, child := range t.children {
		f.link(right, y, right+columnGap, rowY(f.rows), child.dynamic)
		f.add(child, right+columnGap)
	}
	if len(t.children) == 0 {
		f.rows++
	}
}

func (f *forest) indent(t *tree, x int) {
	y := rowY(f.rows)
	f.box(t, x, y)
	f.rows++
	for _, child := range t.children {
		f.static.line("M%d %d", x+trunkOffset, y+boxHeight/2)
		f.branch(x+trunkOffset, x+columnGap, rowY(f.rows), child.dynamic)
		f.indent(child, x+columnGap)
	}
}

func (f *forest) box(t *tree, x, y int) {
	part := Part{
		Class: "box " + t.class, Ref: t.ref,
		Shapes: []Shape{{"outline", box(x, y, t.width(), boxHeight, 6)}},
		Labels: []Label{{"name", x + boxPadding, y, t.name}},
	}
	if t.detail != "" {
		part.Labels = append(part.Labels, Label{"detail", x + boxPadding + textWidth(t.name+" "), y, t.shownDetail()})
	}
	if t.detail != t.shownDetail() {
		part.Title = t.detail
	}
	f.Parts, f.Width = append(f.Parts, part), max(f.Width, x+t.width()+margin)
}

func (f *forest) linksOf(dynamic bool) *links {
	if dynamic {
		return &f.dynamic
	}
	return &f.static
}

// link joins two boxes by way of an upright trunk. Only its level part can be dashed, since the
// trunk is shared.
func (f *forest) link(fromX, fromY, toX, toY int, dynamic bool) {
	trunkX, own := toX-columnGap+trunkOffset, f.linksOf(dynamic)
	switch {
	case toY < fromY:
		own.line("M%d %dH%d", fromX, fromY, trunkX-bend)
		f.static.line("M%d %dq%[3]d 0 %[3]d -%[3]dV%[4]dq0 -%[3]d %[3]d -%[3]d", trunkX-bend, fromY, bend, toY+bend)
	case toY > fromY:
		f.static.line("M%d %dH%dq%[4]d 0 %[4]d %[4]d", fromX, fromY, trunkX-bend, bend)
		f.branch(trunkX, toX, toY, dynamic)
	default:
		own.arrowFrom(fromX, toX, toY)
	}
}

// branch goes on down a trunk that has been begun, and turns off to a box.
func (f *forest) branch(trunkX, toX, toY int, dynamic bool) {
	f.static.line("V%dq0 %[2]d %[2]d %[2]d", toY-bend, bend)
	f.linksOf(dynamic).arrowFrom(trunkX+bend, toX, toY)
}

package graph

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/typeflow/typeflow/framework/model"
)

const (
	rowHeight     = 25
	laneWidth     = 28
	loopLaneWidth = 12
	nodeHeight    = 18
	longestLabel  = 90
)

// A railway turns rows and lanes into coordinates. From the left it has the numbers of the lines,
// the lanes of loops, the other lanes, and the labels.
type railway struct {
	*Flow
	lineX, firstLaneX int
	rightmost         []int              // by row, the last lane in use
	starts            map[model.Node]int // the offset of the first statement at a node
	down, loops       links
}

// Draw lays the graph out. The last label of a node is a note, which the viewer replaces by its state.
func (f *Flow) Draw() Drawing {
	rows := f.rows()
	tracks := layTracks(rows)
	r := newRailway(f, rows, tracks)
	for _, t := range tracks {
		if t.lane < 0 {
			r.loop(t)
		} else {
			r.descent(t)
		}
	}
	d := Drawing{
		Height: len(rows)*rowHeight + 2*margin, Parts: append(r.down.parts("link"), r.loops.parts("link loop")...),
	}
	for _, row := range rows {
		draw := r.instruction
		if row.arc == nil {
			draw = r.node
		}
		part := draw(row)
		last := part.Labels[len(part.Labels)-1]
		d.Parts, d.Width = append(d.Parts, part), max(d.Width, last.X+textWidth(last.Text)+margin)
	}
	return d
}

func newRailway(f *Flow, rows []*row, tracks []track) *railway {
	r := &railway{Flow: f, lineX: margin, rightmost: make([]int, len(rows)), starts: map[model.Node]int{}}
	for i, row := range rows {
		r.rightmost[i] = row.lane
	}
	leftmost := 0
	for _, t := range tracks {
		leftmost = min(leftmost, t.lane)
		for i := t.from.index + 1; i < t.to.index; i++ {
			r.rightmost[i] = max(r.rightmost[i], t.lane)
		}
	}
	if file := f.proc.File; file != nil {
		r.lineX += textWidth(strconv.Itoa(file.Position(f.proc.Span.End).Line))
	}
	r.firstLaneX = r.lineX + laneWidth - leftmost*loopLaneWidth
	for _, mark := range f.proc.Statements {
		if _, taken := r.starts[f.StandIn[mark.Node]]; !taken {
			r.starts[f.StandIn[mark.Node]] = mark.Span.Pos
		}
	}
	return r
}

// labelX clears the lanes of a whole stretch of rows, so that labels form long columns.
func (r *railway) labelX(row *row) int {
	const stretch = 24
	first := row.index / stretch * stretch
	return r.x(1 + slices.Max(r.rightmost[max(0, first-1):min(len(r.rightmost), first+stretch+1)]))
}

func (r *railway) x(lane int) int {
	if lane < 0 {
		return r.firstLaneX - laneWidth/2 + lane*loopLaneWidth
	}
	return r.firstLaneX + lane*laneWidth
}

func (r *row) y() int { return margin + r.index*rowHeight + rowHeight/2 }

func nodeWidth(n model.Node) int { return max(nodeHeight, 6*len(strconv.Itoa(int(n)))+8) }

func (r *railway) node(row *row) Part {
	x, y, width := r.x(row.lane), row.y(), nodeWidth(row.node)
	part := Part{
		Class: "node", Ref: int(row.node),
		Shapes: []Shape{band(y), {"outline", box(x-width/2, y, width, nodeHeight, nodeHeight/2)}},
		Labels: []Label{{"number", x, y, strconv.Itoa(int(row.node))}},
	}
	if pos, ok := r.starts[row.node]; ok {
		part.Labels = append(part.Labels, Label{"line", r.lineX, y, strconv.Itoa(r.proc.File.Position(pos).Line)})
	}
	note := map[model.Node]string{model.Entry: "entry", r.proc.Exit: "exit"}[row.node]
	part.Labels = append(part.Labels, Label{"note", r.labelX(row), y, note})
	return part
}

// band is a row's whole width, however wide the drawing is shown.
func band(y int) Shape {
	return Shape{"band", fmt.Sprintf("M0 %dh9999v%dH0z", y-rowHeight/2, rowHeight)}
}

func (r *railway) instruction(row *row) Part {
	x, y, class := r.x(row.lane), row.y(), "edge"
	switch r.instr(*row.arc).(type) {
	case *model.Filter, *model.Assume:
		class += " filter"
	}
	return Part{
		Class: class, Ref: row.arc.edge,
		Shapes: []Shape{
			band(y),
			{"leader", fmt.Sprintf("M%d %dH%d", x+7, y, r.labelX(row)-4)},
			{"arrow", fmt.Sprintf("M%d %dl-4.5 -9h9z", x, y+5)},
		},
		Labels: []Label{{"instruction", r.labelX(row), y, clip(r.text(*row.arc), longestLabel)}},
	}
}

// descent changes lanes only between two neighbouring rows: just after its start and just before its end.
func (r *railway) descent(t track) {
	x, y := r.x(t.from.lane), t.from.y()
	r.down.line("M%d %d", x, y)
	descend := func(lane, toY int) {
		if toX := r.x(lane); toX == x {
			r.down.line("V%d", toY)
		} else {
			r.down.line("C%d %d %d %d %d %d", x, toY-4, toX, y+4, toX, toY)
		}
		x, y = r.x(lane), toY
	}
	if t.to.index > t.from.index+1 {
		descend(t.lane, y+rowHeight)
		descend(t.lane, t.to.y()-rowHeight)
	}
	descend(t.to.lane, t.to.y())
}

// loop leaves below its start and comes to the head from the left.
func (r *railway) loop(t track) {
	tip, top := r.x(t.to.lane)-nodeWidth(t.to.node)/2, t.to.y()
	r.loops.line("M%d %dv%dq0 5 -5 5H%dq-5 0 -5 -5V%dq0 -5 5 -5", r.x(t.from.lane), t.from.y(), rowHeight/2-4,
		r.x(t.lane)+5, top+5)
	r.loops.arrowFrom(r.x(t.lane)+5, tip, top)
}

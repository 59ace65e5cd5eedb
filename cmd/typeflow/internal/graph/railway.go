package graph

import (
	"fmt"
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
	lineX, firstLaneX, labelX int
	starts                    map[model.Node]int // the offset of the first statement at a node
}

// Draw lays the graph out. The last label of a node is a note, which is left for its state.
func (f *Flow) Draw() Drawing {
	rows := f.rows()
	tracks := layTracks(rows)
	r := newRailway(f, rows, tracks)
	d := Drawing{Width: r.labelX + textWidth("entry") + margin, Height: len(rows)*rowHeight + 2*margin}
	for _, t := range tracks {
		d.Parts = append(d.Parts, r.track(t))
	}
	for _, row := range rows {
		if row.arc == nil {
			d.Parts = append(d.Parts, r.node(row))
			continue
		}
		part := r.instruction(row)
		d.Parts, d.Width = append(d.Parts, part), max(d.Width, r.labelX+textWidth(part.Labels[0].Text)+margin)
	}
	return d
}

func newRailway(f *Flow, rows []*row, tracks []track) *railway {
	left, right := 0, 0
	for _, t := range tracks {
		left, right = min(left, t.lane), max(right, t.lane)
	}
	for _, row := range rows {
		right = max(right, row.lane)
	}
	r := &railway{Flow: f, lineX: margin, starts: map[model.Node]int{}}
	if file := f.proc.File; file != nil {
		r.lineX += textWidth(strconv.Itoa(file.Position(f.proc.Span.End).Line))
	}
	r.firstLaneX = r.lineX + laneWidth - left*loopLaneWidth
	r.labelX = r.x(right + 1)
	for _, mark := range f.proc.Statements {
		if _, taken := r.starts[f.StandIn[mark.Node]]; !taken {
			r.starts[f.StandIn[mark.Node]] = mark.Span.Pos
		}
	}
	return r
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
	part.Labels = append(part.Labels, Label{"note", r.labelX, y, note})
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
			{"leader", fmt.Sprintf("M%d %dH%d", x+7, y, r.labelX-4)},
			{"arrow", fmt.Sprintf("M%d %dl-4.5 -9h9z", x, y+5)},
		},
		Labels: []Label{{"instruction", r.labelX, y, clip(r.text(*row.arc), longestLabel)}},
	}
}

// track changes lanes only between two neighbouring rows: just after its start and just before its end.
func (r *railway) track(t track) Part {
	if t.lane < 0 {
		return r.loop(t)
	}
	x, y := r.x(t.from.lane), t.from.y()
	path := fmt.Sprintf("M%d %d", x, y)
	descend := func(lane, toY int) {
		if toX := r.x(lane); toX == x {
			path += fmt.Sprintf("V%d", toY)
		} else {
			path += fmt.Sprintf("C%d %d %d %d %d %d", x, toY-4, toX, y+4, toX, toY)
		}
		x, y = r.x(lane), toY
	}
	if t.to.index > t.from.index+1 {
		descend(t.lane, y+rowHeight)
		descend(t.lane, t.to.y()-rowHeight)
	}
	descend(t.to.lane, t.to.y())
	return Part{Class: "link", Ref: noRef, Shapes: []Shape{{"track", path}}}
}

// loop leaves below its start and comes to the head from the left.
func (r *railway) loop(t track) Part {
	tip, top := r.x(t.to.lane)-nodeWidth(t.to.node)/2, t.to.y()
	path := fmt.Sprintf("M%d %dv%dq0 5 -5 5H%dq-5 0 -5 -5V%dq0 -5 5 -5H%d",
		r.x(t.from.lane), t.from.y(), rowHeight/2-4, r.x(t.lane)+5, top+5, tip-6)
	return Part{Class: "link loop", Ref: noRef, Shapes: []Shape{{"track", path}, arrowRight(tip, top)}}
}

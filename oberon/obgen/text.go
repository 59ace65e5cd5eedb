package obgen

import (
	"fmt"
	"strings"
)

// A unit is what Shrink deletes at once: a statement, an arm, or a declaration with all that
// belongs to it. What has the unit 0 is needed by its surroundings.
type unit int

// A node is a statement or a declaration: "clause clause … tail", or a group of statements.
type node struct {
	unit    unit
	names   []*node // of variables, before the tail
	clauses []clause
	tail    string
	group   []*node

	oneLine   bool
	continues bool // on the line of the statement before it
	comment   string
}

// A clause is a line such as "ELSIF c THEN" and the nodes under it.
type clause struct {
	head string
	body []*node
	list listKind
	unit unit
}

type listKind uint8

const (
	statements listKind = iota
	declarations
	imports
)

// A style is the layout of one module.
type style struct {
	indent, lineEnd string
	closingSemi     bool
	dense           int // how often, in percent, things share a line
}

func (g *generator) someStyle() style {
	return style{
		indent:      oneOf(g, "\t", "\t", "  ", "  ", "   ", "    "),
		lineEnd:     oneOf(g, "\n", "\n", "\n", "\n", "\r\n"),
		closingSemi: !g.Oberon07 && g.chance(20),
		dense:       oneOf(g, 0, 20, 40, 70),
	}
}

func (g *generator) newUnit() unit {
	g.units++
	return g.units
}

func (g *generator) declaration(u unit, format string, args ...any) *node {
	return &node{unit: u, tail: fmt.Sprintf(format, args...)}
}

func (g *generator) emit(n *node) *node {
	n.unit = g.newUnit()
	n.oneLine = g.chance(g.module.style.dense) && len(style{}.renderLine(n)) < 110
	n.continues = g.chance(g.module.style.dense / 2)
	if g.chance(4) {
		n.comment = oneOf(g, "note", "p IS Leaf; END", "see (* the other *) case", "s(Pair).next | ELSE", "100% *")
	}
	g.proc.cost += g.turns
	g.out = append(g.out, n)
	return n
}

func (g *generator) line(format string, args ...any) *node {
	return g.emit(&node{tail: fmt.Sprintf(format, args...)})
}

func (g *generator) compound(clauses ...clause) {
	g.emit(&node{clauses: clauses, tail: "END"})
}

// needed keeps Shrink from deleting a statement on its own.
func needed(n *node) { n.unit = 0 }

type printer struct {
	strings.Builder
	style
	deleted map[unit]bool
}

func (s style) render(n *node, deleted map[unit]bool) string {
	p := printer{style: s, deleted: deleted}
	p.node(n, 0, false)
	return p.String() + s.lineEnd
}

func (s style) renderLine(n *node) string {
	p := printer{style: s}
	p.list([]*node{n}, statements, 0, true)
	return p.String()
}

func (p *printer) separate(level int, sameLine bool) {
	if sameLine {
		p.WriteByte(' ')
	} else if p.Len() > 0 {
		p.WriteString(p.lineEnd + strings.Repeat(p.indent, level))
	}
}

// kept leaves out what is deleted, and opens groups.
func (p *printer) kept(list []*node) (kept []*node) {
	for _, n := range list {
		switch {
		case p.deleted[n.unit] || n.names != nil && len(p.kept(n.names)) == 0:
		case n.tail == "" && n.clauses == nil:
			kept = append(kept, p.kept(n.group)...)
		default:
			kept = append(kept, n)
		}
	}
	return kept
}

func (p *printer) node(n *node, level int, oneLine bool) {
	oneLine = oneLine || n.oneLine
	for i, name := range p.kept(n.names) {
		if i > 0 {
			p.WriteString(", ")
		}
		p.WriteString(name.tail)
	}
	for i, c := range n.clauses {
		body := p.kept(c.body)
		if p.deleted[c.unit] || c.list != statements && len(body) == 0 {
			continue
		}
		inner := level + 1
		if c.list != statements && c.head != "" {
			p.separate(inner, oneLine)
			inner++
		} else if i > 0 && c.head != "" {
			p.separate(level, oneLine)
		}
		p.WriteString(c.head)
		p.list(body, c.list, inner, oneLine || c.list == imports)
	}
	if n.clauses != nil {
		p.separate(level, oneLine)
	}
	p.WriteString(n.tail)
}

func (p *printer) list(list []*node, kind listKind, level int, oneLine bool) {
	for i, n := range list {
		p.separate(level, oneLine || i > 0 && n.continues && n.clauses == nil)
		p.node(n, level, oneLine)
		switch last := i == len(list)-1; {
		case kind == imports && !last:
			p.WriteByte(',')
		case kind != statements || !last || p.closingSemi:
			p.WriteByte(';')
		}
		if n.comment != "" {
			p.WriteString(" (* " + n.comment + " *)")
		}
	}
}

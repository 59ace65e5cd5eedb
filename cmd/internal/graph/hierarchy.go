package graph

import (
	"fmt"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
)

// A Class is a class or record type as it is declared. The model need not know that much.
type Class struct {
	*model.Type
	Parent *model.Type // or nil
	// Declares lists the methods that it does not inherit.
	Declares []string
	// File and Pos are the place of its name. File is nil if that is not known.
	File *source.File
	Pos  int
}

// A Hierarchy is a list of classes, with the parent of each.
type Hierarchy []Class

// Around returns the classes of a module, with those that they extend and those that extend them.
func (h Hierarchy) Around(module string) Hierarchy {
	parents := map[*model.Type]*model.Type{}
	for _, c := range h {
		parents[c.Type] = c.Parent
	}
	related := map[*model.Type]bool{}
	for _, c := range h {
		var line []*model.Type
		for t := c.Type; t != nil; t = parents[t] {
			line = append(line, t)
		}
		if slices.ContainsFunc(line, func(t *model.Type) bool { return t.Module == module }) {
			for _, t := range line {
				related[t] = true
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(h), func(c Class) bool { return !related[c.Type] })
}

// Draw puts each class to the right of its parent, with names as inside a module.
func (h Hierarchy) Draw(module string) Drawing {
	boxes := map[*model.Type]*tree{nil: {}}
	for _, c := range h {
		boxes[c.Type] = &tree{name: c.NameIn(module), detail: strings.Join(c.Declares, " "), ref: int(c.ID)}
		if c.File == nil {
			boxes[c.Type].ref = noRef
		}
	}
	for _, c := range h {
		boxes[c.Parent].children = append(boxes[c.Parent].children, boxes[c.Type])
	}
	return drawTrees(boxes[nil].children)
}

// DOT returns the hierarchy with an edge from each class to those that extend it.
func (h Hierarchy) DOT() []byte {
	statements := []string{"rankdir=LR", "node [shape=box, style=rounded]"}
	for _, c := range h {
		statements = append(statements, fmt.Sprintf("t%d [label=%s]", c.ID, quote(c.NameIn(""))))
	}
	for _, c := range h {
		if c.Parent != nil {
			statements = append(statements, fmt.Sprintf("t%d -> t%d", c.Parent.ID, c.ID))
		}
	}
	return dot("types", statements)
}

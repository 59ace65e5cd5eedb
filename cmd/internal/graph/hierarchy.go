package graph

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A Class is a class or record type as it is declared. The model need not know that much.
type Class struct {
	*model.Type
	Parent *model.Type // or nil
	// Declares lists the methods that it does not inherit.
	Declares   []string
	IsAbstract bool
	// File and Pos are the place of its name. File is nil if that is not known.
	File *source.File
	Pos  int
}

// A Hierarchy is a list of classes, with the parent of each.
type Hierarchy []Class

// Abstract returns the types that no object has.
func (h Hierarchy) Abstract() typeset.Set {
	var abstract []typeset.Elem
	for _, c := range h {
		if c.IsAbstract {
			abstract = append(abstract, c.ID)
		}
	}
	return typeset.Of(abstract...)
}

// A Kinship indexes a hierarchy, by the positions of its classes.
type Kinship struct {
	classes  Hierarchy
	position map[*model.Type]int
	children map[*model.Type][]int
	byModule map[string][]int
}

// Kinship returns the index of a hierarchy.
func (h Hierarchy) Kinship() Kinship {
	k := Kinship{h, map[*model.Type]int{}, map[*model.Type][]int{}, map[string][]int{}}
	for i, c := range h {
		k.position[c.Type] = i
		k.children[c.Parent], k.byModule[c.Module] = append(k.children[c.Parent], i), append(k.byModule[c.Module], i)
	}
	return k
}

// Around returns the classes of a module, with those that they extend and those that extend them.
func (k Kinship) Around(module string) (around Hierarchy) {
	related := map[int]bool{}
	for pending := slices.Clone(k.byModule[module]); len(pending) > 0; pending = pending[1:] {
		if i := pending[0]; !related[i] {
			related[i], pending = true, append(pending, k.children[k.classes[i].Type]...)
		}
	}
	for _, i := range k.byModule[module] {
		for t := k.classes[i].Parent; t != nil; t = k.classes[k.position[t]].Parent {
			related[k.position[t]] = true
		}
	}
	for _, i := range slices.Sorted(maps.Keys(related)) {
		around = append(around, k.classes[i])
	}
	return around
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

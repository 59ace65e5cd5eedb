package model

import (
	"strconv"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A CellKind says what sort of storage a cell stands for.
type CellKind uint8

// The kinds of cell. All but Field and Element are variables.
const (
	Global CellKind = iota
	Local
	Param
	Ref // a parameter that is another name for its argument
	Result
	Temp
	Field   // one field, in all objects that have it
	Element // the elements of all arrays of one element type
)

func (k CellKind) String() string {
	return [...]string{"global", "local", "parameter", "VAR parameter", "result", "temporary", "field", "element"}[k]
}

// A Cell is a piece of storage as declared. A record or array is a cell too, but nothing is ever
// stored in it: it is only a step on the way to its parts. A record passed by reference is a
// Param that holds the record's dynamic type, just as a pointer does.
type Cell struct {
	ID     int
	Kind   CellKind
	Name   string
	Module string
	Holder string // the type that a Field belongs to
	Pos    int    // of its declaration in the module's text
	Owner  *Proc  // nil for globals, fields and elements
	Place  *Place // the variable itself; nil for fields and elements
	// Expr is the text whose value a Temp holds, if it stands for one expression.
	Expr source.Span

	// Aggregate is set if the cell is a record or array, and not a pointer to one. It is the declared type.
	Aggregate *Type
	// Pins is set for a Temp that stands for the object at that place, as it was at some earlier point.
	Pins *Place

	// Bound is what the declared type admits. Foreign is the part of it that unseen code can
	// supply: all of it, but that our own procedures appear as ForeignProc.
	Bound, Foreign typeset.Set
	// Initial is what a Field or Element holds in a new object. Variables get theirs by an Assign.
	Initial typeset.Set
	// Sort is equal for two cells if a Ref to one could be a Ref to the other.
	Sort int

	Captured   bool // a procedure nested in Owner uses it
	Referenced bool // it is passed to a Ref, or unseen code may pass it
	Exposed    bool // its address is taken, so a Clobber may change it
	Visible    bool // unseen code may read it
	Writable   bool // unseen code may store anything in it
	Movable    bool // unseen code may copy it from object to object, with the record around it
}

// NewCell completes a cell and adds it to the program.
func (p *Program) NewCell(c Cell) *Cell {
	cell := &c
	cell.ID = len(p.Cells)
	p.Cells = append(p.Cells, cell)
	if cell.Owner != nil {
		cell.Owner.Cells = append(cell.Owner.Cells, cell)
	}
	if cell.IsVariable() {
		cell.Place = p.newPlace(Place{Cell: cell})
	}
	return cell
}

// IsVariable reports whether the cell is one location in an activation, not many on the heap.
func (c *Cell) IsVariable() bool { return c.Kind < Field }

// IsPrivate reports whether only the code of one activation can name the cell.
func (c *Cell) IsPrivate() bool { return c.Owner != nil && !c.Captured }

// MayAlias reports whether a store to c can change d, where one procedure names both.
func (c *Cell) MayAlias(d *Cell) bool {
	return c == d || c.Sort == d.Sort && (c.mayReferTo(d) || d.mayReferTo(c))
}

func (c *Cell) mayReferTo(d *Cell) bool {
	return c.Kind == Ref && (d.Kind == Ref || d.Referenced && d.Owner != c.Owner)
}

// QualifiedName returns a name that tells the cell from those of other procedures and modules.
func (c *Cell) QualifiedName() string {
	switch {
	case c.Owner != nil:
		return c.Owner.QualifiedName() + "." + c.Name
	case c.Holder != "":
		return qualify(c.Module, c.Holder+"."+c.Name, "")
	}
	return qualify(c.Module, c.Name, "")
}

// A Place is a variable, or a path from one such as f.obj.next. Equal paths are the same *Place.
type Place struct {
	ID     int
	Cell   *Cell  // what the last step selects
	Parent *Place // nil for a variable
	Index  Index  // which element, if Cell is an Element
	// Vague says that the path has an index that the model does not know, so that two
	// mentions of it need not mean one location.
	Vague bool

	// The places of its fields are a linked list, since they are few. Those of its elements are in a map.
	firstField, nextField *Place
}

// An Index says which element of an array is meant. The zero Index means any.
type Index struct {
	Known    bool
	Variable *Cell // a variable; or nil, and then Constant holds
	Constant int64
}

type path struct {
	parent *Place
	cell   *Cell
	index  Index
}

// FieldOf returns the place of a field in the object at parent.
func (p *Program) FieldOf(parent *Place, field *Cell) *Place {
	return p.step(path{parent: parent, cell: field})
}

// ElementOf returns the place of an element in the array at parent.
func (p *Program) ElementOf(parent *Place, element *Cell, index Index) *Place {
	return p.step(path{parent, element, index})
}

func (p *Program) findOrMake(to path, elements map[path]*Place) *Place {
	parent := to.parent
	if to.cell.Kind == Element {
		if elements[to] == nil {
			vague := parent.Vague || !to.index.Known
			elements[to] = p.newPlace(Place{Cell: to.cell, Parent: parent, Index: to.index, Vague: vague})
		}
		return elements[to]
	}
	for place := parent.firstField; place != nil; place = place.nextField {
		if place.Cell == to.cell {
			return place
		}
	}
	place := p.newPlace(Place{Cell: to.cell, Parent: parent, Vague: parent.Vague})
	place.nextField, parent.firstField = parent.firstField, place
	return place
}

func (p *Program) newPlace(place Place) *Place {
	place.ID = len(p.Places)
	p.Places = append(p.Places, &place)
	return &place
}

// Root returns the variable at which the path starts.
func (p *Place) Root() *Cell {
	for p.Parent != nil {
		p = p.Parent
	}
	return p.Cell
}

// DependsOn reports whether changed holds for a cell that is read to get the place's value.
func (p *Place) DependsOn(changed func(*Cell) bool) bool {
	return changed(p.Cell) || p.MovesWith(changed)
}

// MovesWith reports whether changed holds for a cell that decides which location the place is.
func (p *Place) MovesWith(changed func(*Cell) bool) bool {
	for ; p.Parent != nil; p = p.Parent {
		if changed(p.Parent.Cell) || p.Index.Variable != nil && changed(p.Index.Variable) {
			return true
		}
	}
	return false
}

func (p *Place) String() string {
	switch {
	case p.Parent == nil:
		return p.Cell.Name
	case p.Cell.Kind == Field:
		return p.Parent.String() + "." + p.Cell.Name
	case p.Index.Variable != nil:
		return p.Parent.String() + "[" + p.Index.Variable.Name + "]"
	case p.Index.Known:
		return p.Parent.String() + "[" + strconv.FormatInt(p.Index.Constant, 10) + "]"
	}
	return p.Parent.String() + "[…]"
}

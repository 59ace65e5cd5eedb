package types

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// A clue is the use of a form or a name that only some compilers have.
type clue struct {
	readers  compiler.Set
	evidence compiler.Evidence
	widths   widths // that it needs
}

// cluesOf returns what a module's syntax shows about its compiler. A standard form that a rewrite may bring
// in is no clue, so that a rewritten program is read as its original was.
func cluesOf(tree *syntax.Module, dialect Dialect) (clues []clue) {
	if tree.Definition || tree.Broken {
		return nil
	}
	if readers := compiler.All.ReadingFile(tree.File.Path); readers != compiler.All {
		clues = append(clues, clue{readers: readers, evidence: compiler.Distinctive})
	}
	for _, use := range tree.Uses {
		speaksForItself := use.Evidence == compiler.Distinctive || use.Evidence == compiler.Plausible
		if (speaksForItself || use.Form == compiler.TypeBound) && !dialect.hasForm(use.Form) {
			clues = append(clues, clue{readers: compiler.All.Reading(use.Form), evidence: use.Evidence})
		}
	}
	return clues
}

// evidence is what is known of a program's compiler, beyond the rows that are left.
type evidence struct {
	possible  compiler.Set   // those that the user or the dialect allows
	witnesses []compiler.Set // each holds a compiler that the program, or a part of it, is written for
	bySuffix  compiler.Set   // those whose suffix some file has
	ofRival   compiler.Set   // those that the user allows for the modules that may be in another dialect
	widths    widths
}

// takes reports whether a program may use what these compilers read.
func (e *evidence) takes(readers compiler.Set, shown compiler.Evidence) bool {
	isWitnessed := slices.ContainsFunc(e.witnesses, func(w compiler.Set) bool { return w&^readers == 0 })
	switch shown {
	case compiler.Slip:
		return isWitnessed
	case compiler.Doubtful:
		return isWitnessed || e.bySuffix&readers != 0
	case compiler.Plausible:
		mayBeReader := slices.ContainsFunc(e.witnesses, func(w compiler.Set) bool { return w&readers != 0 })
		return isWitnessed || mayBeReader && (e.bySuffix == 0 || e.bySuffix&readers != 0)
	}
	return e.possible&readers != 0
}

// takes reports whether the module may use a form. A DEFINITION may use any.
func (c *checker) takes(form compiler.Form) bool {
	return c.module.Syntax.Definition || c.module.Dialect.hasForm(form) ||
		c.evidence.takes(compiler.All.Reading(form), form.Evidence())
}

// admits is takes for a place that does use the form, and notes that.
func (c *checker) admits(at syntax.Node, form compiler.Form) bool {
	if !c.takes(form) {
		return false
	}
	c.noteForm(at.Range().Pos, form, form.Evidence())
	return true
}

func (c *checker) noteForm(pos int, form compiler.Form, shown compiler.Evidence) {
	if c.module.Dialect.hasForm(form) {
		return
	} else if shown == compiler.Standard {
		c.module.lacking |= compiler.All &^ compiler.All.Reading(form)
		return
	}
	needs := map[compiler.Form]widths{compiler.WideReal: wideReal, compiler.WideWord: wideWord}[form]
	c.noteExtension(pos, form.String(), clue{compiler.All.Reading(form), shown, needs}, form.Runs())
}

func (c *checker) noteExtension(pos int, what string, found clue, runs bool) {
	m := c.module
	if m.Syntax.Definition {
		return
	}
	c.depart(source.Span{Pos: pos}, what+" is not standard "+c.module.Dialect.family())
	c.fitsOnly(dialectsOf(found.readers))
	if !m.Syntax.Broken && !slices.Contains(m.clues, found) {
		m.clues = append(m.clues, found)
	}
	if !runs {
		c.cannotRun(pos, what)
	}
}

func (c *checker) cannotRun(pos int, what string) {
	if c.module.CannotRun == nil {
		c.module.CannotRun = &syntax.Omission{Pos: pos, Reason: what}
	}
}

// orElse ends the message about a mistake that some compilers would take.
func (c *checker) orElse(readers compiler.Set) string {
	if readers &= c.module.Dialect.Compilers(); readers == 0 {
		return ""
	}
	return " (--compiler " + strings.Join(readers.Names(), " or ") + " takes it)"
}

// forms judges the forms that the parser met. It reports whether one of them is a mistake that may have misled it.
func (c *checker) forms() (misled bool) {
	for _, use := range c.module.Syntax.Uses {
		readers := compiler.All.Reading(use.Form)
		isOtherDialect := readers&c.module.Dialect.Compilers() == 0
		switch {
		case c.module.Syntax.Definition || c.module.Dialect.hasForm(use.Form) ||
			c.evidence.takes(readers, use.Evidence):
			c.noteForm(use.Pos, use.Form, use.Evidence)
		case use.Evidence == compiler.Standard && isOtherDialect: // features has reported it
		case use.Evidence == compiler.Slip && use.Mistake != "":
			c.report(use.Pos, source.Error, use.Mistake)
			misled = true
		case use.Mistake != "":
			c.report(use.Pos, source.Error, use.Mistake+c.orElse(readers))
			misled = true
		case isOtherDialect:
			c.errorf(source.Span{Pos: use.Pos}, "%s is not part of %s; of the compilers, only %s takes it",
				use.Form, c.module.Dialect.title(), strings.Join(readers.Names(), " or "))
		default:
			c.errorf(source.Span{Pos: use.Pos}, "%s does not take %s; see --compiler", c.evidence.possible, use.Form)
		}
	}
	return misled
}

// features judges the constructs that only one dialect has.
func (c *checker) features() {
	for _, f := range c.module.Syntax.Features {
		home := homeOf(f)
		c.fitsOnly(home)
		switch {
		case home.holds(c.module.Dialect) || !f.Oberon07 && c.module.Syntax.Definition:
		case f.ComponentPascal:
			c.needsPascal(f.Pos, f.Name)
		case f.Harmless && c.module.Dialect != ComponentPascal:
			c.borrows(f.Pos, f.Name)
		case f.Form != 0 && c.admits(source.Span{Pos: f.Pos}, f.Form):
		case f.Oberon07:
			c.needsOberon07(f.Pos, f.Name)
		default:
			c.report(f.Pos, source.Error,
				f.Name+" is not part of Oberon-07, which the program is read as; see --dialect")
		}
	}
}

// homeOf returns the dialects that have a feature.
func homeOf(f syntax.Feature) dialectSet {
	if f.Oberon07 {
		return inOberon07
	} else if f.ComponentPascal {
		return inPascal
	}
	return everyDialect &^ inOberon07
}

func (c *checker) showsOberon07() {
	c.module.NeedsOberon07 = true
	c.fitsOnly(inOberon07)
}

// borrows warns of something from Oberon-07 that is harmless in Oberon-2.
func (c *checker) borrows(pos int, what string) {
	c.showsOberon07()
	c.depart(source.Span{Pos: pos}, what+" is Oberon-07, not Oberon-2")
}

func (c *checker) needsOberon07(pos int, what string) {
	c.showsOberon07()
	c.report(pos, source.Error, what+" belongs to Oberon-07, but the program is read as "+c.module.Dialect.title()+
		"; see --dialect")
}

func (c *checker) needsPascal(pos int, what string) {
	c.report(pos, source.Error, what+" belongs to Component Pascal, but the program is read as "+
		c.module.Dialect.title()+"; see --dialect")
}

// Takers returns those of the module's compilers that read it as it stands. They are fewer if it has a standard form
// that some lack, such as WITH with ELSE.
func (m *Module) Takers() compiler.Set { return m.Compilers &^ m.lacking }

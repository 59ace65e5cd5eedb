// Package mutate changes Oberon programs, for the tests that look for wrong rewrites.
//
// [Plant] puts checks into a program that someone else wrote, so that they stand in control flow and
// among declarations that no generator of ours would think of. The program gets an extension of
// each of its record types, and some of its calls of NEW make that. It also gets a small hierarchy
// and a pointer of its own, which is assigned here and there. Checks that hold, that fail and that
// repeat each other are then planted on all these pointers. Their outcomes are added up, and the sum
// is printed last. A mutant need not behave as its original does, and it may trap.
//
// [Comment] puts numbered comments between the tokens of a module.
package mutate

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
)

// mostPlants is about how many places of a program are changed.
const mostPlants = 14

// A Mutant is a module with what was planted in it.
type Mutant struct {
	original string
	frame    *edit.Change // the declarations, and the first and last statements
	plants   []*edit.Change
}

// Text returns the source of the mutant.
func (m Mutant) Text() string {
	all := edit.Change{Edits: slices.Clone(m.frame.Edits)}
	for _, plant := range m.plants {
		all.Edits = append(all.Edits, plant.Edits...)
	}
	text, _ := edit.Apply(m.original, []*edit.Change{&all})
	return text
}

// Shrink takes plants out for as long as stillFails holds of the text.
func (m Mutant) Shrink(stillFails func(string) bool) Mutant {
	for i := len(m.plants) - 1; i >= 0; i-- {
		smaller := m
		if smaller.plants = slices.Delete(slices.Clone(m.plants), i, i+1); stillFails(smaller.Text()) {
			m = smaller
		}
	}
	return m
}

// Plant returns the mutant of a module for a seed. The module must import Out and have a body.
func Plant(m *types.Module, seed uint64) (mutant Mutant, possible bool) {
	out := slices.IndexFunc(m.Syntax.Imports, func(i *syntax.Import) bool { return i.Name.Name == "Out" })
	if out < 0 || len(m.Syntax.Body.Stmts) == 0 {
		return Mutant{}, false
	}
	p := &planter{Module: m, random: rand.New(rand.NewPCG(seed, 0)), extensions: map[types.Type]*extension{}}
	p.extendTypes()
	sites := p.sites()
	for _, stmt := range sites {
		p.upgradeAllocation(stmt)
	}
	for _, stmt := range sites {
		if p.random.IntN(len(sites)) < mostPlants {
			p.plantBefore(stmt)
		}
	}
	return Mutant{m.File.Text, p.frame(m.Syntax.Imports[out].Alias.Name), p.plants}, true
}

type planter struct {
	*types.Module
	random     *rand.Rand
	extensions map[types.Type]*extension // by the pointer type that they extend
	types      []string
	variables  []string
	plants     []*edit.Change
}

// An extension is a planted pointer type, whose record has the field plantedMark.
type extension struct {
	name  string
	share int // of the calls of NEW that make it, in percent
}

func (p *planter) chance(percent int) bool { return p.random.IntN(100) < percent }

func oneOf[T any](p *planter, list ...T) T { return list[p.random.IntN(len(list))] }

// extendTypes extends each pointer type of the module's own whose record has a name.
func (p *planter) extendTypes() {
	precedesProcedures := func(name *types.TypeName) bool {
		return name != nil && (len(p.Procs) == 0 || name.Pos < p.Procs[0].Pos)
	}
	for _, record := range p.Records {
		if !precedesProcedures(record.Name) || !precedesProcedures(record.Pointer) {
			continue
		}
		e := &extension{"Planted" + record.Pointer.Name, oneOf(p, 0, 50, 100, 100)}
		p.extensions[record.Pointer.Type] = e
		p.types = append(p.types, declaration(e.name, record.Name.Name))
		p.variables = append(p.variables, fmt.Sprintf("new%s: %[1]s", e.name))
	}
}

func declaration(name, base string) string {
	return fmt.Sprintf("%s = POINTER TO %[1]sDesc; %[1]sDesc = RECORD (%s) plantedMark: INTEGER END", name, base)
}

// sites returns the statements before which another may stand.
func (p *planter) sites() (found []syntax.Stmt) {
	syntax.Inspect(p.Syntax, func(n syntax.Node) bool {
		if block, ok := n.(*syntax.Block); ok {
			for _, stmt := range block.Stmts {
				if _, leaves := stmt.(*syntax.Return); !leaves || p.Dialect != types.Oberon07 {
					found = append(found, stmt)
				}
			}
		}
		return true
	})
	return found
}

func (p *planter) source(n syntax.Node) string { return p.File.Slice(n.Range()) }

// upgradeAllocation may turn a call of NEW into one that makes the planted extension.
func (p *planter) upgradeAllocation(stmt syntax.Stmt) {
	call, ok := stmt.(*syntax.CallStmt)
	if !ok || p.source(call.Call.Fun) != "NEW" || len(call.Call.Args) != 1 {
		return
	}
	target := call.Call.Args[0]
	if e := p.extensions[p.TypeOf(target)]; e != nil && p.chance(e.share) {
		c := &edit.Change{}
		c.Replace(call.Span,
			fmt.Sprintf("NEW(new%s); new%[1]s.plantedMark := 7; %s := new%[1]s", e.name, p.source(target)))
		p.plants = append(p.plants, c)
	}
}

// frame declares what the plants need, gives the planted pointer its first value, and prints the sum.
func (p *planter) frame(out string) *edit.Change {
	typeList := strings.Join(append([]string{
		"Planted = POINTER TO PlantedDesc", "PlantedDesc = RECORD END",
		declaration("PlantedOne", "PlantedDesc"),
	}, p.types...), ";\n") + ";\n"
	variableList := strings.Join(append([]string{
		"planted, plantedPlain: Planted", "plantedOne: PlantedOne", "plantedSum: INTEGER",
	}, p.variables...), ";\n") + ";\n"

	// Oberon-07 wants one section of each kind, in order.
	layout := edit.NewLayout(p.File, p.Syntax.Comments)
	after := func(n syntax.Node) int { return layout.NextToken(n.Range().End) + len(";") }
	typesAt := max(p.Syntax.HeadingEnd, p.Syntax.ImportList.End)
	variablesAt, typeKeyword, variableKeyword := typesAt, "\nTYPE ", "\nVAR "
	for _, decl := range p.Syntax.Decls {
		if _, isProcedure := decl.(*syntax.ProcDecl); isProcedure {
			break
		}
		switch decl.(type) {
		case *syntax.ConstDecl:
			typesAt, typeKeyword = after(decl), "\nTYPE "
			variablesAt, variableKeyword = typesAt, "\nVAR "
		case *syntax.TypeDecl:
			typesAt, typeKeyword = after(decl), "\n"
			variablesAt, variableKeyword = typesAt, "\nVAR "
		case *syntax.VarDecl:
			variablesAt, variableKeyword = after(decl), "\n"
		}
	}
	c, body := &edit.Change{}, p.Syntax.Body.Stmts
	c.Insert(typesAt, typeKeyword+typeList)
	c.Insert(variablesAt, variableKeyword+variableList)
	c.Insert(body[0].Range().Pos,
		"NEW(plantedPlain); NEW(plantedOne); plantedOne.plantedMark := 5; planted := plantedOne; plantedSum := 0;\n")
	c.Insert(body[len(body)-1].Range().End, fmt.Sprintf(";\n%s.Int(plantedSum, 0); %[1]s.Ln", out))
	return c
}

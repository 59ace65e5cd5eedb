package mutate

import (
	"fmt"
	"strings"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
)

// plantBefore puts a check before a statement: on a pointer that the statement uses, or on the planted one.
func (p *planter) plantBefore(stmt syntax.Stmt) {
	c, pos := &edit.Change{}, stmt.Range().Pos
	pointers := p.followedBy(stmt)
	switch {
	case len(pointers) > 0 && p.chance(80):
		pointer := oneOf(p, pointers...)
		e := p.extensions[p.TypeOf(pointer)]
		c.Insert(pos, p.check(p.source(pointer), e.name, e.share == 100)+";\n")
		if e.share == 100 && p.chance(50) {
			c.Insert(pointer.Range().End, "("+e.name+")")
		}
	case p.chance(35):
		c.Insert(pos, "planted := "+oneOf(p, "plantedOne", "plantedOne", "plantedPlain")+";\n")
	default: // the statement stands between a check and its repetition
		c.Insert(pos, oneOf(p, "", "planted := plantedOne; ")+p.check("planted", "PlantedOne", false)+";\n")
		c.Insert(stmt.Range().End, ";\n"+p.check("planted", "PlantedOne", false))
	}
	p.plants = append(p.plants, c)
}

// check returns a statement that checks a pointer. A bare guard is rare unless it is likely to hold.
func (p *planter) check(pointer, typeName string, isLikely bool) string {
	add := func(term string) string { return fmt.Sprintf("plantedSum := (plantedSum + %s) MOD 9973", term) }
	forms := []string{
		"IF $p IS $T THEN " + add("$n") + " END",
		"IF $p IS $T THEN " + add("$p($T).plantedMark") + " ELSE " + add("$n") + " END",
		"IF ($p IS $T) & ($p($T).plantedMark > 0) THEN " + add("$p($T).plantedMark * $p($T).plantedMark") + " END",
		"IF ~($p IS $T) THEN " + add("$n") + " ELSIF $p IS $T THEN " + add("1") + " END",
	}
	if isLikely || p.chance(4) {
		forms = append(forms, "ASSERT($p IS $T)", add("$p($T).plantedMark"),
			add("$p($T).plantedMark + $p($T).plantedMark"))
	}
	number := fmt.Sprint(1 + p.random.IntN(500))
	return strings.NewReplacer("$p", pointer, "$T", typeName, "$n", number).Replace(oneOf(p, forms...))
}

// followedBy returns the designators of extended pointers that a statement follows in any case, and
// that call nothing. These have been given a value, so a check may read them first.
func (p *planter) followedBy(stmt syntax.Stmt) (pointers []syntax.Expr) {
	var visit func(syntax.Node) bool
	visit = func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Repeat, *syntax.Block, *syntax.With:
			return false
		case *syntax.If:
			syntax.Inspect(n.Branches[0].Cond, visit)
			return false
		case *syntax.While:
			syntax.Inspect(n.Branches[0].Cond, visit)
			return false
		case *syntax.Binary:
			if n.Op == syntax.And || n.Op == syntax.Or {
				syntax.Inspect(n.X, visit)
				return false
			}
		case *syntax.Selector:
			_, isField := p.ObjectOf(n).(*types.Var)
			if isField && p.extensions[p.TypeOf(n.X)] != nil && !strings.Contains(p.source(n.X), "(") {
				pointers = append(pointers, n.X)
			}
		}
		return true
	}
	syntax.Inspect(stmt, visit)
	return pointers
}

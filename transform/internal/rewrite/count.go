package rewrite

import (
	"slices"
	"sort"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/ledger"
)

// checksAround counts, for the ledger, the checks in those procedures and bodies of a module that
// touch some spans. These are in the order of the text.
func checksAround(m *types.Module, spans []source.Span) (sites []ledger.Site) {
	add := func(pos int, typeName syntax.Expr) {
		if qualified, ok := typeName.(*syntax.Selector); ok {
			typeName = qualified.Name
		}
		sites = append(sites, ledger.Site{Pos: pos, Type: m.File.Slice(typeName.Range())})
	}
	visit := func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Binary:
			if n.Op == syntax.Is {
				add(n.OpPos, n.Y)
			}
		case *syntax.Call:
			if m.Meaning(n).Guard {
				add(n.Lparen, n.Args[0])
			}
		case *syntax.WithArm:
			add(n.Type.Range().Pos, n.Type)
		case *syntax.CaseArm:
			if label := n.Labels[0].Low; m.Meaning(label).Mode == types.TypeExpr {
				add(label.Range().Pos, label)
			}
		}
		return true
	}
	count := func(part syntax.Node) {
		extent := part.Range()
		i := sort.Search(len(spans), func(i int) bool { return spans[i].End >= extent.Pos })
		if i < len(spans) && spans[i].Pos <= extent.End {
			syntax.Inspect(part, visit)
		}
	}
	for _, decl := range m.Syntax.Decls {
		count(decl)
	}
	count(m.Syntax.Body)
	slices.SortFunc(sites, func(a, b ledger.Site) int { return a.Pos - b.Pos })
	return sites
}

package mutate

import (
	"fmt"
	"hash/fnv"
	"maps"
	"slices"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/transform/internal/edit"
)

// Comment returns the text of a module with a comment such as (* #12 *) before or after about one
// node in eight. The choice depends on the seed and on the node's own line, so most comments stay
// where they are when a program is shrunk.
func Comment(tree *syntax.Module, seed uint64) string {
	borders := map[int]bool{}
	syntax.Inspect(tree, func(n syntax.Node) bool {
		if span := n.Range(); n != tree && span.Pos < span.End {
			borders[span.Pos], borders[span.End] = true, true
		}
		return true
	})
	l, c := edit.NewLayout(tree.File, tree.Comments), &edit.Change{}
	for _, pos := range slices.Sorted(maps.Keys(borders)) {
		hash := fnv.New64a()
		start := l.LineStart(pos)
		_, _ = fmt.Fprint(hash, pos-start, l.Text[start:l.LineEnd(pos)], seed) // a hash never fails
		text := fmt.Sprintf("(* #%d *)", len(c.Edits))
		switch n := hash.Sum64() >> 20 % 40; {
		case n < 8 && l.StartsLine(pos):
			c.Insert(pos, text+l.Break(pos))
		case n < 4:
			c.Insert(pos, " "+text+" ")
		case n < 5:
			c.Insert(pos, l.Newline+l.Indent(pos)+text+l.Newline+l.Indent(pos))
		}
	}
	text, _ := l.Apply([]*edit.Change{c})
	return text
}

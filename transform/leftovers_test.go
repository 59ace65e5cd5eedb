package transform_test

import (
	"regexp"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

var (
	numberedComment = regexp.MustCompile(`\(\* #\d+ \*\)`)
	labelledCall    = regexp.MustCompile(`^(?:\w+\.)?Say\(([1-9]\d*),`)
)

// lostComment looks for a numbered comment that is there twice, or that is gone although its code has run.
func lostComment(original, result *oberon.Program, runs []behaviour) *fault {
	printed := map[string]bool{}
	for _, run := range runs {
		for line := range strings.Lines(run.Output) {
			label, _, _ := strings.Cut(line, " ")
			printed[label] = true
		}
	}
	for _, m := range original.Given() {
		counts := map[string]int{}
		for _, comment := range numberedComment.FindAllString(result.Module(m.Name).File.Text, -1) {
			if counts[comment]++; counts[comment] > 1 {
				return newFault("a comment is doubled", "%s in %s", comment, m.Name)
			}
		}
		for _, span := range liveSpans(m, printed) {
			for _, comment := range numberedComment.FindAllString(m.File.Slice(span), -1) {
				if counts[comment] == 0 {
					return newFault("a comment is lost", "%s in %s", comment, m.Name)
				}
			}
		}
	}
	return nil
}

// liveSpans returns text that is known to have run: in each block, the simple statements up to the
// last call of Say whose label was printed and what lies between them, and the condition above.
func liveSpans(m *types.Module, printed map[string]bool) (spans []source.Span) {
	lastPrinted := func(block *syntax.Block) (last int) {
		for i, stmt := range block.Stmts {
			if call := labelledCall.FindStringSubmatch(m.File.Slice(stmt.Range())); call != nil && printed[call[1]] {
				last = i + 1
			}
		}
		return last
	}
	syntax.Inspect(m.Syntax, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Branch:
			if lastPrinted(n.Body) > 0 {
				spans = append(spans, source.Span{Pos: n.Pos, End: n.Body.Pos})
			}
		case *syntax.Block:
			from := n.Pos
			for _, stmt := range n.Stmts[:lastPrinted(n)] {
				live := source.Span{Pos: from, End: stmt.Range().Pos}
				switch stmt.(type) {
				case *syntax.CallStmt, *syntax.Assign:
					live.End = stmt.Range().End
				}
				spans, from = append(spans, live), stmt.Range().End
			}
		}
		return true
	})
	return spans
}

// newUnusedLocal looks for a local variable that has lost its last use. A compiler for Oberon-07 may
// refuse that, and the pass on dead code is to leave none.
func (tr trial) newUnusedLocal(original, result *oberon.Program) *fault {
	if tr.config.Dialect != types.Oberon07 && !strings.Contains(tr.flags, "--passes all") {
		return nil
	}
	if tr.config.Dialect == types.ComponentPascal && !tr.saysDialect { // its type may be the last sign of that
		return nil
	}
	before := unusedLocals(original)
	for _, name := range unusedLocals(result) {
		if !slices.Contains(before, name) {
			return newFault("a local variable is left unused", "%s", name)
		}
	}
	return nil
}

func unusedLocals(program *oberon.Program) (names []string) {
	for _, m := range program.Given() {
		mentions := map[types.Object]int{}
		syntax.Inspect(m.Syntax, func(n syntax.Node) bool {
			if name, ok := n.(*syntax.Ident); ok {
				mentions[m.ObjectOf(name)]++
			}
			return true
		})
		for _, proc := range m.Procs {
			for _, v := range proc.Locals {
				if mentions[v] == 1 {
					names = append(names, m.Name+"."+v.Name)
				}
			}
		}
	}
	return names
}

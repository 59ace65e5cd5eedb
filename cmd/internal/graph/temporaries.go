package graph

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/model"
)

// Temporaries returns a replacer that spells the temporaries of a procedure as the expressions whose values they hold:
// "‹Dog new›" for "$1". Primes tell apart those that have the same text.
func Temporaries(proc *model.Proc) *strings.Replacer {
	var pairs [][]string
	uses := map[string]int{}
	for _, cell := range proc.Cells {
		if strings.HasPrefix(cell.Name, "$") {
			text := expressionOf(cell)
			pairs = append(pairs, []string{cell.Name, "‹" + text + "›" + strings.Repeat("′", uses[text])})
			uses[text]++
			if last := lastStep(text); last != "" && !isGivenValue(cell) {
				// It stands for the object that a location lies in, and is only seen with that last step.
				pairs = append(pairs, []string{cell.Name + last, "‹" + text + "›"})
			}
		}
	}
	slices.Reverse(pairs) // so that "$12" is tried before "$1"
	return strings.NewReplacer(slices.Concat(pairs...)...)
}

// lastStep returns how a place spells the end of a designator: ".next" or "[…]".
func lastStep(designator string) string {
	if strings.HasSuffix(designator, "]") {
		return "[…]"
	}
	if dot := strings.LastIndex(designator, "."); dot >= 0 {
		return designator[dot:]
	}
	return ""
}

func isGivenValue(temp *model.Cell) bool {
	return slices.ContainsFunc(temp.Owner.Edges, func(edge model.Edge) bool {
		switch instr := edge.Instr.(type) {
		case *model.Assign:
			_, unsets := instr.Src.(*model.Unset)
			return instr.Dst == temp.Place && !unsets
		case *model.Call:
			return instr.Result == temp.Place
		}
		return false
	})
}

func expressionOf(temp *model.Cell) string {
	proc := temp.Owner
	if temp.Kind == model.Result {
		return "result"
	}
	if temp.Expr.End > temp.Expr.Pos {
		return elide(strings.Join(strings.Fields(proc.File.Slice(temp.Expr)), " "))
	}
	for _, edge := range proc.Edges {
		if assign, ok := edge.Instr.(*model.Assign); ok && assign.Dst == temp.Place {
			if literal, ok := assign.Src.(*model.Literal); ok {
				return literal.Type.NameIn(proc.Module)
			}
		}
	}
	return "value"
}

// elide leaves out the middle of a long expression, since its ends say most about it.
func elide(text string) string {
	const end = 12
	if letters := []rune(text); len(letters) > 2*end+1 {
		return string(letters[:end]) + "…" + string(letters[len(letters)-end:])
	}
	return text
}

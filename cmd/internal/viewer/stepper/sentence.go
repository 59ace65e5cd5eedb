package stepper

import (
	"fmt"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/cmd/internal/viewer/wording"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A Sentence is prose and code in turn, prose first.
type Sentence []string

func (s Sentence) String() string { return strings.Join(s, "`") }

// codeMark stands on both sides of code while a sentence is put together.
const codeMark = "\x00"

func code(text string) string { return codeMark + strings.ReplaceAll(text, codeMark, "") + codeMark }

func say(format string, args ...any) Sentence {
	return strings.Split(fmt.Sprintf(format, args...)+".", codeMark)
}

// enumerate joins the first few items as prose does.
func enumerate(items []string) string {
	const most = 4
	if len(items) > most {
		items = append(items[:most-1:most-1], fmt.Sprintf("%d more", len(items)-most+1))
	}
	return report.Enumerate(items)
}

func set(scope *wording.Scope, types typeset.Set) string { return code(scope.Set(types)) }

func procNames(procs []*model.Proc, caller *model.Proc) string {
	names := report.ProcNames(procs, caller)
	for i, name := range names {
		names[i] = code(name)
	}
	return enumerate(names)
}

// namesIn returns each name of a state once.
func namesIn(state []facts.Binding) (names []string) {
	for _, b := range state {
		if !slices.Contains(names, b.Name) {
			names = append(names, b.Name)
		}
	}
	return names
}

// valueOf returns the values that a name has in the cases of a state, or "" if it has none.
func valueOf(name string, state []facts.Binding) string {
	var values []string
	for _, b := range state {
		if b.Name == name {
			values = append(values, code(b.Value))
		}
	}
	slices.Sort(values)
	return strings.Join(slices.Compact(values), " or ")
}

// changes has a clause for each name whose value in the second state is another than in the first.
func changes(before, after []facts.Binding) (clauses []string) {
	for _, name := range namesIn(after) {
		switch old, now := valueOf(name, before), valueOf(name, after); old {
		case now:
		case "":
			clauses = append(clauses, fmt.Sprintf("%s becomes %s", code(name), now))
		default:
			clauses = append(clauses, fmt.Sprintf("%s goes from %s to %s", code(name), old, now))
		}
	}
	for _, b := range before {
		lost := code(b.Name) + " is no longer known"
		isTemporary := b.Cell != nil && b.Cell.Kind == model.Temp
		if valueOf(b.Name, after) == "" && !isTemporary && !slices.Contains(clauses, lost) {
			clauses = append(clauses, lost)
		}
	}
	return clauses
}

func caseCount(state []facts.Binding) int {
	count := 1
	for _, b := range state {
		count = max(count, b.Case)
	}
	return count
}

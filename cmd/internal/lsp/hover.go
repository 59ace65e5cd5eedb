package lsp

import (
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform"
)

// mostTypes is how many types are named.
const mostTypes = 12

// hover tells of a name how it is declared and what it can hold, and of a check what becomes of it.
func (q *question) hover(params *protocol.HoverParams) (*protocol.Hover, error) {
	var (
		declaration string
		remarks     []string
		about       source.Span
	)
	own, err := q.file.Facts(q.ctx)
	if err != nil {
		return nil, err
	}
	alone := knowledge{own, q.path}
	known, name := q.bestBeside(alone), q.mentionAt(params.Position)
	check := known.checkAt(offsetOf(q.file.Source, params.Position))
	if check != nil {
		about = check.Span
	}
	if name.object != nil {
		declaration, about = declarationOf(name.object), name.name.Range()
		remarks = known.aboutValue(name)
	}
	if check != nil {
		fate, err := q.fateOf(check, known.provesMoreThan(alone, check))
		if err != nil {
			return nil, err
		}
		if len(remarks) == 0 || name.expr.Range().Pos > check.Pos || check.Kind == model.ArmCheck {
			remarks = append(remarks, known.holds(check.Operand.String(), known.Judge(check).Types, check.Proc))
		}
		remarks = append(remarks, known.verdictOn(check), fate)
	}
	if declaration == "" && remarks == nil {
		return nil, nil
	}
	return &protocol.Hover{Contents: q.markup(declaration, remarks), Range: new(rangeOf(q.file.Source, about))}, nil
}

func (q *question) markup(code string, remarks []string) *protocol.MarkupContent {
	kind, prose := protocol.MarkupKindPlainText, strings.Join(remarks, "\n\n")
	if q.server.client.readsMarkdown {
		kind = protocol.MarkupKindMarkdown
		prose = strings.NewReplacer(`\`, `\\`, "*", `\*`, "_", `\_`, "`", "\\`", "<", `\<`, "](", `]\(`).Replace(prose)
		fence := "```"
		for strings.Contains(code, fence) {
			fence += "`"
		}
		if code != "" {
			code = fence + "oberon\n" + code + "\n" + fence
		}
	}
	return &protocol.MarkupContent{Kind: kind, Value: strings.TrimSpace(code + "\n\n" + prose)}
}

// A knowledge is the best facts that there are about a document.
type knowledge struct {
	*facts.Result
	path string
}

// bestBeside prefers the facts of the whole program to those of the file, if they are ready.
func (q *question) bestBeside(alone knowledge) knowledge {
	if whole := (knowledge{q.whole.Load(), q.path}); whole.Result != nil &&
		slices.ContainsFunc(whole.Program.Procs, whole.isHere) {
		return whole
	}
	return alone
}

func (k knowledge) isHere(proc *model.Proc) bool {
	return proc.File != nil && proc.File.Path == k.path && len(proc.Statements) > 0
}

// checkAt returns the innermost check around an offset, or nil.
func (k knowledge) checkAt(offset int) (found *model.Check) {
	for _, check := range k.Program.Checks {
		if check.Span.Contains(offset) && k.isHere(check.Proc) && (found == nil || isWithin(check.Span, found.Span)) {
			found = check
		}
	}
	return found
}

func isWithin(inner, outer source.Span) bool { return outer.Pos <= inner.Pos && inner.End <= outer.End }

func (k knowledge) aboutValue(name mention) (remarks []string) {
	v, isVariable := name.object.(*types.Var)
	if !isVariable {
		return nil
	}
	text := oneLine(name.module.File.Slice(name.expr.Range()))
	if narrowed := name.module.TypeOf(name.expr); narrowed != nil && narrowed != v.Type {
		remarks = append(remarks, fmt.Sprintf("Here %s has the static type %s.", text, narrowed))
	}
	if types, proc := k.arrivals(name); proc != nil {
		remarks = append(remarks, k.holds(text, types, proc))
	}
	return remarks
}

func (k knowledge) holds(what string, types typeset.Set, in *model.Proc) string {
	if types.IsEmpty() {
		return "No run gets here."
	}
	return fmt.Sprintf("Here %s can be: %s.", what, report.AbridgeTypes(k.Program, types, in.Module, mostTypes))
}

func (k knowledge) verdictOn(check *model.Check) string {
	j := k.Judge(check)
	outcome := map[facts.Verdict]string{
		facts.Holds: "always holds", facts.Fails: "always fails", facts.Undecided: "may hold or fail",
		facts.Unreached: "is never reached", facts.AlwaysNil: "only meets NIL",
	}[j.Verdict]
	if j.MayBeUndefined && (j.Verdict == facts.Holds || j.Verdict == facts.Fails) {
		outcome += ", unless it meets NIL"
	}
	return fmt.Sprintf("The %s %s %s.", check.Kind, oneLine(check.Proc.File.Slice(check.Span)), outcome)
}

// fateOf says what the rewrites of the file do with a check.
func (q *question) fateOf(check *model.Check, needsOtherModules bool) (string, error) {
	ledger, err := q.file.Ledger(q.ctx)
	i := slices.IndexFunc(ledger, func(e *transform.Entry) bool {
		return e.Position == check.Position() && e.Kind == check.Kind
	})
	if i < 0 {
		return "It is not rewritten.", err
	}
	switch entry := ledger[i]; {
	case entry.Kept == nil:
		return fmt.Sprintf("A rewrite removes it: %s.", report.Why(entry)), nil
	case entry.Kept.Kind != entry.Kind:
		return fmt.Sprintf("A rewrite turns it into the %s %s, which stays: %s.",
			entry.Kept.Kind, oneLine(entry.Kept.Text), report.Why(entry)), nil
	case needsOtherModules:
		return "It stays, since only the code of other modules decides it; typeflow optimize takes that in.", nil
	default:
		return fmt.Sprintf("It stays: %s.", report.Why(entry)), nil
	}
}

// provesMoreThan reports whether these facts make a check redundant, and some others do not.
func (k knowledge) provesMoreThan(other knowledge, check *model.Check) bool {
	i := slices.IndexFunc(other.Program.Checks, func(c *model.Check) bool { return c.Pos == check.Pos })
	return i >= 0 && k.Judge(check).Redundant(check.Kind) && !other.Judge(other.Program.Checks[i]).Redundant(check.Kind)
}

package lint

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/lint/finding"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/framework/source"
)

// ignoreComment matches "(* typeflow: ignore *)". Kinds may follow, each a word with a hyphen, and then a reason.
var ignoreComment = regexp.MustCompile(`^\W*typeflow:\s*ignore\b((?:[\s,]+[a-z]+(?:-[a-z]+)+)*)`)

// Ignores are the comments of a program that silence the findings on their lines.
type Ignores struct {
	silenced map[silence]bool
	// Warnings are about kinds that do not exist.
	Warnings source.Diagnostics
}

type silence struct {
	file *source.File
	line int
	kind facts.FindingKind // or "" for all
}

// IgnoresOf reads the comments of a program.
func IgnoresOf(p project.Program) *Ignores {
	ignores := &Ignores{silenced: map[silence]bool{}}
	if p.SOL != nil {
		ignores.read(p.SOL.File, p.SOL.Syntax.Comments)
		return ignores
	}
	for _, m := range p.Oberon.Given() {
		ignores.read(m.File, m.Syntax.Comments)
	}
	return ignores
}

func (ignores *Ignores) read(file *source.File, comments []source.Span) {
	for _, comment := range comments {
		text := file.Slice(comment)
		if !strings.Contains(text, "typeflow:") || !ignoreComment.MatchString(text) {
			continue
		}
		line := file.Position(comment.Pos).Line
		kinds := strings.Fields(strings.ReplaceAll(ignoreComment.FindStringSubmatch(text)[1], ",", " "))
		if len(kinds) == 0 {
			ignores.silenced[silence{file: file, line: line}] = true
		}
		for _, kind := range kinds {
			ignores.silenced[silence{file, line, facts.FindingKind(kind)}] = true
			if !slices.Contains(finding.Kinds, facts.FindingKind(kind)) {
				ignores.Warnings = append(ignores.Warnings, source.Diagnostic{
					File: file, Offset: comment.Pos + strings.Index(text, kind), Severity: source.Warning,
					Message: fmt.Sprintf("there is no kind of finding %s; 'typeflow lint --help' lists them", kind),
				})
			}
		}
	}
}

// Without returns the findings that no comment silences.
func (ignores *Ignores) Without(findings []finding.Finding) []finding.Finding {
	return slices.DeleteFunc(slices.Clone(findings), func(f finding.Finding) bool {
		file, line := f.Proc.File, f.Position().Line
		return ignores.silenced[silence{file: file, line: line}] || ignores.silenced[silence{file, line, f.Kind}]
	})
}

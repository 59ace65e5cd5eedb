package workspace

import (
	"context"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/transform"
)

// A Rewrite is one that optimize would make in a file.
type Rewrite struct {
	transform.Edit
	// Span is the check that it is about, or else the rest of the line on which it starts.
	Span source.Span
}

// A Change is the text of a file after some rewrites.
type Change struct {
	Text  string
	Count int
}

func optimize(ctx context.Context, p project.Program) (*transform.Result, error) {
	options := transform.Options{Unlinked: true}
	options.AnalysisOptions.Context = ctx
	result, _, err := p.Optimize(options)
	return result, err
}

func (f *File) optimized(ctx context.Context) (*transform.Result, error) {
	return f.rewritten.Get(ctx, func() (*transform.Result, error) {
		found, err := f.Facts(ctx)
		if err != nil || f.HasErrors() || len(found.Program.Checks) == 0 {
			return &transform.Result{}, err
		}
		return optimize(ctx, f.program)
	})
}

// checks returns those of the file, once it has been optimized.
func (f *File) checks() []*model.Check {
	found, _ := f.facts.peek()
	return found.Program.Checks
}

// Ledger returns what becomes of each check of the file.
func (f *File) Ledger(ctx context.Context) ([]*transform.Entry, error) {
	result, err := f.optimized(ctx)
	if err != nil {
		return nil, err
	}
	return result.Ledger, nil
}

// Rewrites returns those that the settings choose, which by default are the tidy ones.
func (f *File) Rewrites(ctx context.Context) (rewrites []Rewrite, _ error) {
	result, err := f.optimized(ctx)
	if err != nil {
		return nil, err
	}
	for _, e := range onChecks(result) {
		start, line := f.Source.Line(e.Position.Line)
		pos := start + len(string([]rune(line)[:min(e.Position.Column-1, len([]rune(line)))]))
		span := source.Span{Pos: pos, End: max(pos, start+len(strings.TrimRight(line, " \t")))}
		for _, check := range f.checks() {
			if check.Pos == pos {
				span = check.Span
			}
		}
		rewrites = append(rewrites, Rewrite{e, span})
	}
	return rewrites, nil
}

// onChecks returns the edits that remove or move a check, one for each place. The others only clear up after those.
func onChecks(result *transform.Result) []transform.Edit {
	edits := slices.DeleteFunc(slices.Clone(result.Edits), func(e transform.Edit) bool {
		isItsWork := func(entry *transform.Entry) bool { return entry.Edit == e.Description }
		return !slices.ContainsFunc(result.Ledger, isItsWork)
	})
	return slices.CompactFunc(edits, func(a, b transform.Edit) bool { return a.Position == b.Position })
}

// MakeAll returns the file after all its rewrites.
func (f *File) MakeAll(ctx context.Context) (Change, error) {
	result, err := f.optimized(ctx)
	if err != nil || len(result.Files) == 0 {
		return Change{Text: f.Source.Text}, err
	}
	return Change{result.Files[0].After.Text, len(onChecks(result))}, nil
}

// Make returns the file after one of its rewrites, and as few others as can be.
//
// A part of a diff need not be right by itself. So the optimizer runs again, with keep-comments on all other checks,
// and judges that result as it does any. Where the rewrite needs others, ever more checks around it are left free.
func (f *File) Make(ctx context.Context, wanted Rewrite) (Change, error) {
	all, err := f.Rewrites(ctx)
	if err != nil {
		return Change{}, err
	} else if len(all) == 1 {
		return f.MakeAll(ctx)
	}
	marker := "(* typeflow: keep for now *)"
	for strings.Contains(f.Source.Text, marker) {
		marker = strings.Replace(marker, " *)", ". *)", 1)
	}
	for _, isFree := range f.freedoms(wanted, all) {
		result, err := optimize(ctx, f.isolate(f.marked(marker, isFree)))
		if err != nil {
			return Change{}, err
		}
		isWanted := func(e transform.Edit) bool {
			return e.Position.Line == wanted.Position.Line && e.Rule == wanted.Rule
		}
		if made := onChecks(result); slices.ContainsFunc(made, isWanted) {
			return Change{strings.ReplaceAll(result.Files[0].After.Text, marker, ""), len(made)}, nil
		}
	}
	return f.MakeAll(ctx)
}

// A freedom says of each line whether its checks may change.
type freedom func(line int) bool

// freedoms returns ever wider ones: the statements and procedures around a rewrite, at first less others' lines.
func (f *File) freedoms(wanted Rewrite, all []Rewrite) (freedoms []freedom) {
	isOthers := func(line int) bool {
		return line != wanted.Position.Line &&
			slices.ContainsFunc(all, func(other Rewrite) bool { return other.Position.Line == line })
	}
	for i, span := range f.constructsAround(wanted.Span.Pos) {
		first, last := f.Source.Position(span.Pos).Line, f.Source.Position(span.End).Line
		isInside := func(line int) bool { return first <= line && line <= last }
		if i == 0 {
			freedoms = append(freedoms, func(line int) bool { return isInside(line) && !isOthers(line) })
		}
		freedoms = append(freedoms, isInside)
	}
	return append(freedoms, func(line int) bool { return !isOthers(line) })
}

// constructsAround returns the statements and procedures around an offset, from the innermost.
func (f *File) constructsAround(offset int) (spans []source.Span) {
	for _, m := range f.Modules() {
		syntax.Inspect(m.Syntax, func(n syntax.Node) bool {
			switch n.(type) {
			case syntax.Stmt, *syntax.ProcDecl:
				if n.Range().Contains(offset) {
					spans = append(spans, n.Range())
				}
			}
			return n.Range().Contains(offset)
		})
	}
	slices.Reverse(spans)
	return spans
}

// marked returns the file with a marker in each check that is not free.
func (f *File) marked(marker string, isFree freedom) *source.File {
	var places []int
	for _, check := range f.checks() {
		if !isFree(check.Position().Line) {
			places = append(places, check.Pos)
		}
	}
	slices.Sort(places)
	var text strings.Builder
	done := 0
	for _, pos := range places {
		text.WriteString(f.Source.Text[done:pos] + marker)
		done = pos
	}
	return f.Source.WithText(text.String() + f.Source.Text[done:])
}

package transform_test

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// mostSteps is far more than any generated program takes.
const mostSteps = 200_000

// A trial is an Oberon program and a way of optimizing it. Its last file holds the main module.
type trial struct {
	subject
	flags    string
	inputs   []string    // to run it on, one after the other
	switches [][2]string // named constants that may be given other values
	// saysDialect is false if the optimizer is to detect the dialect, wherever it can.
	saysDialect bool
	// isForeign says that others wrote the program, which may count on what one compiler does.
	isForeign bool
}

// A fault is a promise that a trial shows to be broken.
type fault struct {
	kind, detail string
	input        string
	compiler     string // that it takes to see it
}

func newFault(kind, format string, args ...any) *fault {
	return &fault{kind: kind, detail: fmt.Sprintf(format, args...)}
}

// recursIn reports whether a smaller trial shows the same kind of fault, and then takes over its details.
func (f *fault) recursIn(t *testing.T, tr trial) bool {
	if f.input != "" {
		tr.inputs = []string{f.input}
	}
	_, again := tr.judgeWith(t, strings.Fields(f.compiler))
	if again == nil || again.kind != f.kind {
		return false
	}
	*f = *again
	return true
}

// report prints a trial as a case for testdata.
func (f *fault) report(seed uint64, tr trial) error {
	var text strings.Builder
	fmt.Fprintf(&text, "flags: %s\ndialect: %s\nsizes: %s\ngive:", tr.flags, tr.config.Dialect, tr.config.Sizes)
	for _, file := range tr.given {
		text.WriteString(" " + file.Path)
	}
	text.WriteString("\n")
	for _, file := range tr.files() {
		fmt.Fprintf(&text, "-- %s --\n%s", file.Path, file.Text)
	}
	return fmt.Errorf("seed %d: %s: %s\n%s-- stdin --\n%s", seed, f.kind, f.detail, &text, f.input)
}

func (s subject) files() []*source.File { return slices.Concat(s.given, s.unseen) }

func (s subject) changedTo(after subject) bool {
	return !slices.EqualFunc(s.given, after.given, func(a, b *source.File) bool { return a.Text == b.Text })
}

func parsed(file *source.File) *syntax.Module {
	tree, _ := syntax.Parse(file)
	return tree
}

func (tr trial) judge(t *testing.T) (subject, *fault) { return tr.judgeWith(t, namedCompilers()) }

// judgeWith optimizes the program, and returns the result and the first fault in it.
func (tr trial) judgeWith(t *testing.T, compilers []string) (subject, *fault) {
	before := tr.subject
	if !tr.saysDialect && oberon.Check(tr.given, oberon.Config{Sizes: tr.config.Sizes}).Dialect == tr.config.Dialect {
		before.config.Dialect = types.DetectDialect
	}
	after, found := optimizeOnce(t, before, tr.flags)
	if found != nil || !tr.changedTo(after) {
		return after, found
	}
	again, found := optimizeOnce(t, after, tr.flags)
	after.config = tr.config
	found = cmp.Or(found, tr.compared(t, after, compilers))
	if found == nil && after.changedTo(again) {
		found = newFault("a second run changes more", "%s", firstDifference(after, again))
	}
	return after, found
}

func firstDifference(a, b subject) string {
	for i, file := range a.given {
		before, after := strings.Split(file.Text, "\n"), strings.Split(b.given[i].Text, "\n")
		for n := range min(len(before), len(after)) {
			if before[n] != after[n] {
				return fmt.Sprintf("%q becomes %q", before[n], after[n])
			}
		}
	}
	return ""
}

// compared returns the gravest way in which a result differs from the program.
func (tr trial) compared(t *testing.T, after subject, compilers []string) *fault {
	original, result := oberon.Check(tr.files(), tr.config), oberon.Check(after.files(), tr.config)
	want, err := tr.behavioursOf(original)
	if err != nil && tr.isForeign {
		t.Logf("a mutant cannot be run: %v", err)
		return nil
	} else if err != nil {
		return newFault("the original cannot be run", "%v", err)
	}
	got, err := tr.behavioursOf(result)
	if err != nil {
		return newFault("the result cannot be run", "%v", err)
	}
	found := tr.compare("the result behaves differently", got, want)
	for _, name := range compilers {
		if found == nil {
			found = tr.compiled(t, name, after)
		}
	}
	found = cmp.Or(found, tr.passedOtherwise(after), alteredKeptLine(tr.subject, after))
	return cmp.Or(found, tr.switched(after), lostComment(original, result, want), tr.newUnusedLocal(original, result))
}

func (tr trial) allInputs() []string {
	if len(tr.inputs) == 0 {
		return []string{tr.stdin}
	}
	return tr.inputs
}

func (tr trial) mainModule() string {
	files := tr.files()
	return strings.TrimSuffix(files[len(files)-1].Path, ".Mod")
}

func (tr trial) behavioursOf(program *oberon.Program) (all []behaviour, err error) {
	if program.Diagnostics.HasErrors() {
		return nil, program.Diagnostics
	}
	for _, input := range tr.allInputs() {
		var output strings.Builder
		_, err := program.Run(oberon.RunOptions{
			Main: tr.mainModule(), Stdin: strings.NewReader(input), Stdout: &output, MaxSteps: mostSteps,
		})
		_, traps := errors.AsType[*oberon.Trap](err)
		if err != nil && !traps {
			return nil, err
		}
		all = append(all, behaviour{output.String(), traps})
	}
	return all, nil
}

func (tr trial) compare(kind string, got, want []behaviour) *fault {
	for i, input := range tr.allInputs() {
		if got[i] != want[i] {
			f := newFault(kind, "\n got %#v\nwant %#v", got[i], want[i])
			f.input = input
			return f
		}
	}
	return nil
}

// passedOtherwise compares again in the ways of each compiler that does not pass arguments as the reports say.
func (tr trial) passedOtherwise(after subject) *fault {
	departs := func(c *compiler.Compiler) bool {
		dialect := tr.config.Dialect
		takesDialect := c.Oberon07 && dialect == types.Oberon07 || c.Oberon2 && dialect == types.Oberon2
		return takesDialect && (c.GuardHidesType || c.DerefHidesType || c.CopiesVarArgument)
	}
	for _, name := range compiler.All.Where(departs).Names() {
		config := tr.config
		config.Compilers, _ = compiler.Named(name)
		want, err := tr.behavioursOf(oberon.Check(tr.files(), config))
		if err != nil || tr.isForeign {
			continue
		}
		kind := "in the ways of " + name + " the result behaves differently"
		got, err := tr.behavioursOf(oberon.Check(after.files(), config))
		if err != nil {
			return newFault(kind, "%v", err)
		} else if found := tr.compare(kind, got, want); found != nil {
			return found
		}
	}
	return nil
}

// switched gives the named constants other values, in the program and in its result, and compares again.
func (tr trial) switched(after subject) *fault {
	if len(tr.switches) == 0 {
		return nil
	}
	var pairs []string
	for _, pair := range tr.switches {
		pairs = append(pairs, pair[:]...)
	}
	run := func(s subject) ([]behaviour, error) {
		files := s.files()
		for i, file := range files {
			files[i] = file.WithText(strings.NewReplacer(pairs...).Replace(file.Text))
		}
		return tr.behavioursOf(oberon.Check(files, tr.config))
	}
	const kind = "the result behaves differently when named constants are changed"
	want, err := run(tr.subject)
	if err != nil {
		return nil // it may divide by zero now
	}
	got, err := run(after)
	if err != nil {
		return newFault(kind, "%v", err)
	}
	return tr.compare(kind, got, want)
}

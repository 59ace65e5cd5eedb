package flow_test

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
)

var expectation = regexp.MustCompile(`\(\* is (.*) \*\)`)

// TestFacts compares the types at the last check or dynamic call of a line with the line's comment
// "(* is A, B *)". A file whose name starts with "Closed" is a closed program.
func TestFacts(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.Mod")
	if len(paths) == 0 {
		t.Fatal("no programs")
	}
	for _, path := range paths {
		program, err := oberon.Load([]string{path}, oberon.Config{Include: []string{"testdata/unseen"}})
		if err != nil || program.Diagnostics.HasErrors() {
			t.Fatal(err, program.Diagnostics)
		}
		module := program.Given()[0]
		var options oberon.LowerOptions
		if strings.HasPrefix(module.Name, "Closed") {
			options.Main = module.Name
		}
		lowered, err := program.Lower(options)
		if err != nil {
			t.Fatal(err)
		}
		result, err := flow.Analysis.Run(lowered, facts.Options{})
		if err != nil {
			t.Fatal(err)
		}
		found := map[int]string{}
		for _, site := range result.Sites() {
			found[site.Position().Line] = strings.Join(lowered.TypeNames(site.Types, module.Name), ", ")
		}
		for line := 1; line <= module.File.LineCount(); line++ {
			_, text := module.File.Line(line)
			if want := expectation.FindStringSubmatch(text); want != nil && found[line] != want[1] {
				t.Errorf("%s:%d: got %s, want %s", path, line, found[line], want[1])
			}
		}
	}
}

// The first layer leaves out a start value that nothing reads, but the variable does hold it.
func TestUnreadStartValuesShow(t *testing.T) {
	const text = `MODULE M; TYPE P = POINTER TO RECORD END; VAR p: P; BEGIN NEW(p); p := p END M.`
	lowered, err := oberon.Check([]*source.File{source.NewFile("M.Mod", text)}, oberon.Config{}).Lower(oberon.LowerOptions{})
	if err != nil {
		t.Fatal(err)
	}
	result, err := flow.Analysis.Run(lowered, facts.Options{Everything: true})
	if err != nil {
		t.Fatal(err)
	}
	body := lowered.Calls[0].Callee
	p := body.Edges[0].Instr.(*model.Assign).Dst
	for i, want := range []string{"NIL", "P"} {
		types := result.Types(model.Point{Proc: body, Node: body.Statements[i].Node}, p)
		if got := strings.Join(lowered.TypeNames(types, "M"), ", "); got != want {
			t.Errorf("before statement %d: got %s, want %s", i+1, got, want)
		}
	}
}

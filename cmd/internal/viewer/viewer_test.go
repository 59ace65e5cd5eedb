package viewer

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
)

const example = "MODULE M; (* Größe 𝒯 </script> *)\r\n" +
	"  TYPE A = POINTER TO RA; RA = RECORD END; B = POINTER TO RECORD (RA) END;\r\n" +
	"  VAR a: A; b: B; n: INTEGER;\r\n" +
	"BEGIN NEW(a);\r\n" +
	"  IF n = 0 THEN NEW(b); a := b END;\r\n" +
	"  (* ü *) IF a IS B THEN n := 1 END\r\n" +
	"END M."

func newViewer(t *testing.T, chosen ...Choice) *Viewer {
	t.Helper()
	p := oberon.Check([]*source.File{source.NewFile("M.Mod", example)}, oberon.Config{})
	v, err := New(project.Program{Oberon: p, Mains: []string{"M"}}, Options{Offered: analyses.All(), Chosen: chosen})
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func decode[Document any](t *testing.T, data []byte) (doc Document) {
	t.Helper()
	if err := json.Unmarshal(data, &doc); err != nil {
		t.Fatalf("%v in %s", err, data)
	}
	return doc
}

func get(v *Viewer, path string) []byte {
	doc, _ := v.Document(context.Background(), path)
	return doc
}

func TestPathsWithoutDocument(t *testing.T) {
	v := newViewer(t)
	for _, path := range []string{
		"", "source/1", "source/-1", "flow/other/1", "run/flow/states/0", "run/none/figures",
		"run/flow/trail/1", "run/flow/trail/-1",
	} {
		if _, err := v.Document(t.Context(), path); !errors.Is(err, ErrNoDocument) {
			t.Errorf("%q gives the error %v", path, err)
		}
	}
}

func TestAnalysisRunsLateAndOnce(t *testing.T) {
	var runs atomic.Int32
	counted := *analyses.Named("flow")
	counted.Run = func(p *model.Program, o facts.Options) (*facts.Result, error) {
		runs.Add(1)
		return analyses.Named("flow").Run(p, o)
	}
	v := newViewer(t, Choice{Analysis: &counted})
	for _, path := range []string{"index", "names", "classes", "source/0", "mentions/0", "types/0", "flow/plain/1"} {
		get(v, path)
	}
	if runs.Load() != 0 {
		t.Error("the analysis ran before anything needed it")
	}
	var readers sync.WaitGroup
	for _, path := range slices.Repeat([]string{"figures", "sites", "calls/0"}, 3) {
		readers.Go(func() { get(v, "run/flow/"+path) })
	}
	if readers.Wait(); runs.Load() != 1 {
		t.Errorf("the analysis ran %d times, want once", runs.Load())
	}
}

func TestOffsetsCountAsBrowsersDo(t *testing.T) {
	v := newViewer(t)
	text := utf16.Encode([]rune(decode[sourceDocument](t, get(v, "source/0")).Text))
	site := decode[struct{ Sites []siteEntry }](t, get(v, "run/flow/sites")).Sites[0]
	if got := string(utf16.Decode(text[site.Span[0]:site.Span[1]])); got != "a IS B" {
		t.Errorf("the site's span holds %q", got)
	}
	ledger := decode[rewriteDocument](t, get(v, "run/flow/rewrite/0")).Ledger
	if len(ledger) != 1 || ledger[0].spot != site.spot {
		t.Errorf("the ledger is %v, want the site at %v", ledger, site.spot)
	}
}

func TestFamilyOfAnAbstractType(t *testing.T) {
	const text = `MODULE M; TYPE A* = POINTER TO ABSTRACT RECORD END; B = POINTER TO RECORD (A) END;
		PROCEDURE Is*(a: A): BOOLEAN; BEGIN RETURN a IS B END Is; END M.`
	p := oberon.Check([]*source.File{source.NewFile("M.cp", text)}, oberon.Config{})
	v, err := New(project.Program{Oberon: p}, Options{Offered: analyses.All()})
	if err != nil {
		t.Fatal(err)
	}
	sets := decode[struct{ Sets []setEntry }](t, get(v, "run/flow/sites")).Sets
	if diff := cmp.Diff([]string{"NIL", "A+"}, sets[0].First); diff != "" {
		t.Error(diff)
	}
}

func exported(t *testing.T, v *Viewer, limit int) (documents map[string]json.RawMessage, leftOut []string) {
	t.Helper()
	html, leftOut, err := v.export(limit)
	if err != nil {
		t.Fatal(err)
	}
	builtIn := regexp.MustCompile(`application/json">(.*?)</script>`).FindSubmatch(html)[1]
	return decode[map[string]json.RawMessage](t, builtIn), leftOut
}

func TestExportHasWhatIsServed(t *testing.T) {
	v := newViewer(t)
	documents, leftOut := exported(t, v, exportLimit)
	if len(leftOut) > 0 {
		t.Errorf("a small program's page leaves out %v", leftOut)
	}
	for _, analysis := range analyses.All() {
		if documents["run/"+analysis.Name+"/states/1"] == nil {
			t.Errorf("the states of %s are missing", analysis.Name)
		}
	}
	for path, doc := range documents {
		if timed := strings.HasSuffix(path, "/figures"); !timed && !bytes.Equal(doc, get(v, path)) {
			t.Errorf("%s differs from what is served", path)
		}
	}
	if again, _ := exported(t, newViewer(t), exportLimit); !cmp.Equal(documents, again) {
		t.Error("a second export differs")
	}
}

func TestExportIsBounded(t *testing.T) {
	for _, limit := range []int{10, 3000, 30_000} {
		documents, leftOut := exported(t, newViewer(t), limit)
		index, size := decode[indexDocument](t, documents["index"]), -len(documents["index"])
		for _, doc := range documents {
			size += len(doc)
		}
		if size > limit || len(leftOut) == 0 || !slices.Equal(index.LeftOut, leftOut) {
			t.Errorf("limit %d: %d bytes, with %q left out, of which the page says %q",
				limit, size, leftOut, index.LeftOut)
		}
		if len(index.Runs) == 0 || len(index.Runs) > len(analyses.All()) {
			t.Errorf("limit %d: %d analyses are on offer", limit, len(index.Runs))
		}
	}
}

func TestLineChanges(t *testing.T) {
	got := lineChanges("a\r  IF\r    b\r  END\rc", "a\r  b\rc\rd")
	if diff := cmp.Diff([]change{{1, 1, 0}, {3, 1, 0}, {5, 0, 1}}, got); diff != "" {
		t.Error(diff)
	}
}

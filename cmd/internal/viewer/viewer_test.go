package viewer

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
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
	"github.com/typeflow/typeflow/cmd/internal/graph"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/transform"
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
	v, err := New(Program{
		Language: "oberon2",
		Lower: func(scalars, erase bool) (*model.Program, error) {
			return p.Lower(oberon.LowerOptions{Main: "M", Scalars: scalars, Erase: erase})
		},
		Hierarchy: func(*model.Program) graph.Hierarchy { return nil },
		Optimize: func(c Choice) (*transform.Result, error) {
			result, _, err := transform.Oberon(p, transform.Options{Main: "M", Analysis: c.Analysis})
			return result, err
		},
	}, chosen...)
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

// request goes straight to the handler, by no network.
func request(h http.Handler, method, url, site string) *httptest.ResponseRecorder {
	r, w := httptest.NewRequest(method, url, nil), httptest.NewRecorder()
	r.Header.Set("Sec-Fetch-Site", site)
	h.ServeHTTP(w, r)
	return w
}

func get(v *Viewer, path string) []byte {
	return request(v.Handler(), "GET", "http://localhost/data/"+path, "same-origin").Body.Bytes()
}

func TestHandlerStatus(t *testing.T) {
	handler := newViewer(t).Handler()
	for _, c := range []struct {
		method, url, site string
		want              int
	}{
		{"GET", "http://127.0.0.1:80/", "none", 200},
		{"GET", "http://[::1]:80/", "cross-site", 200},
		{"GET", "http://localhost:80/data/source/0", "same-origin", 200},
		{"GET", "http://localhost:80/data/source/0", "cross-site", 403},
		{"GET", "http://localhost:80/data/source/0", "same-site", 403},
		{"GET", "http://elsewhere.test/", "none", 403},
		{"GET", "http://localhost.elsewhere.test/data/source/0", "same-origin", 403},
		{"POST", "http://localhost/data/index", "same-origin", 405},
		{"GET", "http://localhost/data/source/1", "", 404},
		{"GET", "http://localhost/data/source/-1", "", 404},
		{"GET", "http://localhost/data/flow/other/1", "", 404},
		{"GET", "http://localhost/data/run/flow/states/0", "", 404},
		{"GET", "http://localhost/data/run/none/figures", "", 404},
		{"GET", "http://localhost/M.Mod", "", 404},
	} {
		if got := request(handler, c.method, c.url, c.site).Code; got != c.want {
			t.Errorf("%s %s from %s: status %d, want %d", c.method, c.url, c.site, got, c.want)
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
	for _, path := range []string{"index", "names", "source/0", "types/0", "flow/plain/1"} {
		get(v, path)
	}
	if runs.Load() != 0 {
		t.Error("the analysis ran before anything needed it")
	}
	var readers sync.WaitGroup
	for _, path := range slices.Repeat([]string{"figures", "sites/0", "calls/0"}, 3) {
		readers.Go(func() { get(v, "run/flow/"+path) })
	}
	if readers.Wait(); runs.Load() != 1 {
		t.Errorf("the analysis ran %d times, want once", runs.Load())
	}
}

func TestOffsetsCountAsBrowsersDo(t *testing.T) {
	v := newViewer(t)
	text := utf16.Encode([]rune(decode[sourceDocument](t, get(v, "source/0")).Text))
	site := decode[[]siteEntry](t, get(v, "run/flow/sites/0"))[0]
	if got := string(utf16.Decode(text[site.Span[0]:site.Span[1]])); got != "a IS B" {
		t.Errorf("the site's span holds %q", got)
	}
	kept := decode[rewriteDocument](t, get(v, "run/flow/rewrite/0")).Kept
	if len(kept) != 1 || kept[0].spot != site.spot {
		t.Errorf("kept are %v, want the site at %v", kept, site.spot)
	}
}

func exported(t *testing.T, v *Viewer, limit int) (documents map[string]json.RawMessage, leftOut []string) {
	t.Helper()
	html, leftOut, err := v.export(limit)
	if err != nil {
		t.Fatal(err)
	}
	return decode[map[string]json.RawMessage](t, regexp.MustCompile(`application/json">(.*?)</script>`).FindSubmatch(html)[1]), leftOut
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
			t.Errorf("limit %d: %d bytes, with %q left out, of which the page says %q", limit, size, leftOut, index.LeftOut)
		}
		if len(index.Runs) == 0 || len(index.Runs) > len(analyses.All()) {
			t.Errorf("limit %d: %d analyses are on offer", limit, len(index.Runs))
		}
	}
}

func TestWording(t *testing.T) {
	program := model.NewProgram()
	root := program.NewType("Root", "M", nil)
	program.NewType("Root", "M", root).Unseen = true
	wide := program.NewType("Wide", "M", root)
	var leaves []string
	for i := range 12 {
		leaves = append(leaves, program.NewType(fmt.Sprint("L", i), "M", wide).Name)
	}
	all := strings.Join(leaves, ", ")
	for text, want := range map[string]string{
		"{}":                               "{}",
		"{L0, NIL}":                        "{L0, NIL}",
		"line 3, line 4":                   "line 3, line 4",
		"{" + all + ", NIL, Root, Wide}":   "{NIL, Wide+, Root}",
		"{" + all + ", NIL}":               "{NIL, " + strings.Join(leaves[:9], ", ") + " and 3 more}",
		"{" + all + ", a stranger, Wide}":  "{" + strings.Join(leaves[:10], ", ") + " and 4 more}",
		"{Root, unseen extension of Root}": "{Root, unseen extension of Root}",
		facts.FormatTypes(program, root.Extensions, "M"): "{Root+}",
	} {
		if got := (&wording{program: program, module: "M"}).value(text); got != want {
			t.Errorf("%s becomes %s, want %s", text, got, want)
		}
	}
}

func TestLineChanges(t *testing.T) {
	got := lineChanges("a\r  IF\r    b\r  END\rc", "a\r  b\rc\rd")
	if diff := cmp.Diff([]change{{1, 1, 0}, {3, 1, 0}, {5, 0, 1}}, got); diff != "" {
		t.Error(diff)
	}
}

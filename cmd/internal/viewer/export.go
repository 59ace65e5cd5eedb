package viewer

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
)

// exportLimit bounds the bytes of the documents in an exported page. An analysis that was not asked
// for is only begun while less than half of that is used.
const exportLimit = 20 << 20

// Export returns the viewer as one page that needs no server, and sentences on what that leaves out.
// The page has those sentences too.
func (v *Viewer) Export() (html []byte, leftOut []string, err error) { return v.export(exportLimit) }

func (v *Viewer) export(limit int) (html []byte, leftOut []string, err error) {
	e := exporter{Viewer: v, room: limit, documents: map[string]json.RawMessage{}}
	runs := v.runs
	if !v.small {
		runs = runs[:v.chosen]
		e.leftOut = append(e.leftOut, "all analyses but "+listRuns(runs)+", since the program is large")
	}
	e.add("the text", "modules", e.byModule("source"))
	for i, r := range runs {
		if i > 0 && e.room == 0 || i >= v.chosen && e.room < limit/2 {
			const advice = "; name one with --analysis or --versus to have it"
			e.leftOut, runs = append(e.leftOut, "the analyses "+listRuns(runs[i:])+advice), runs[:i]
			break
		}
		e.addRun(r, i == 0)
	}
	index := v.index(e.leftOut)
	index.Runs, index.Chosen = index.Runs[:len(runs)], min(index.Chosen, len(runs))
	if e.documents["index"], err = json.Marshal(index); err != nil {
		return nil, nil, err
	}
	documents, err := json.Marshal(e.documents)
	if err != nil {
		return nil, nil, err
	}
	return newPage(documents).html, e.leftOut, e.err
}

func listRuns(runs []*run) string {
	ids := make([]string, len(runs))
	for i, r := range runs {
		ids[i] = r.id()
	}
	return strings.Join(ids, ", ")
}

// An exporter takes documents in the order of their worth, until one does not fit.
type exporter struct {
	*Viewer
	room      int
	documents map[string]json.RawMessage
	leftOut   []string
	err       error
}

// addRun adds the documents of a run, and amid those of the first the ones that all runs share.
func (e *exporter) addRun(r *run, first bool) {
	prefix, of := "run/"+r.id()+"/", " ("+r.id()+")"
	e.add("the figures"+of, "", []batch{{prefix + "figures"}})
	e.add("the verdicts"+of, "", []batch{{prefix + "sites"}})
	if first {
		e.add("the findings", "", []batch{{"findings"}})
		e.add("the list of names", "", []batch{{"classes", "names"}})
	}
	e.add("the figures of optimize"+of, "", []batch{{prefix + "outcome"}})
	e.add("the rewrites"+of, "modules", e.byModule(prefix+"rewrite"))
	e.add("the steps"+of, "", []batch{{prefix + "steps"}})
	if first {
		e.add("the type hierarchy", "modules", e.byModule("types"))
	}
	e.add("the flow graphs"+of, "procedures", e.byProc("flow/"+string(e.loweringOf(r.Choice)), prefix+"states"))
	e.add("the call graph"+of, "modules", e.byModule(prefix+"calls"))
	e.add("the callers and callees"+of, "procedures", e.byProc(prefix+"neighbours"))
	if first {
		e.add("the links from names to their declarations", "modules", e.byModule("mentions"))
	}
	e.add("the trails"+of, "sites", e.bySite(r, prefix+"trail"))
}

// A batch is the paths of the documents about one thing.
type batch []string

// add takes as many batches as fit. The unit says what each is about, if there are several.
func (e *exporter) add(what, unit string, batches []batch) {
	missing := slices.IndexFunc(batches, func(b batch) bool { return !e.take(b) })
	if missing > 0 {
		what += fmt.Sprintf(" for %d of %d %s", len(batches)-missing, len(batches), unit)
	}
	if missing >= 0 {
		e.leftOut = append(e.leftOut, what)
	}
}

func (e *exporter) take(paths batch) bool {
	for _, path := range paths {
		if e.room == 0 || e.documents[path] != nil {
			continue
		}
		doc, err := e.document(context.Background(), path, false)
		if err != nil {
			e.err = fmt.Errorf("%s: %w", path, err)
		} else if e.room = max(0, e.room-len(path)-len(doc)); e.room > 0 {
			e.documents[path] = doc
		}
	}
	return e.room > 0
}

func batchOf(number int, folders []string) (paths batch) {
	for _, folder := range folders {
		paths = append(paths, fmt.Sprint(folder, "/", number))
	}
	return paths
}

func (e *exporter) byModule(folders ...string) (batches []batch) {
	for _, m := range e.modules {
		batches = append(batches, batchOf(m.id, folders))
	}
	return batches
}

// bySite leaves out the operands that get no mark.
func (e *exporter) bySite(r *run, folders ...string) (batches []batch) {
	a, err := r.verdicts(context.Background())
	if err != nil {
		return nil // the verdicts say why
	}
	for i, site := range a.sites() {
		if site.Check == nil || site.Check.Kind != model.OperandCheck || site.risk != facts.NoRisk {
			batches = append(batches, batchOf(i, folders))
		}
	}
	return batches
}

func (e *exporter) byProc(folders ...string) (batches []batch) {
	if main := e.plain.Main; main.File == nil {
		batches = append(batches, batchOf(main.ID, folders)) // the steps start there
	}
	for _, m := range e.modules {
		for _, proc := range m.procs {
			batches = append(batches, batchOf(proc.ID, folders))
		}
	}
	return batches
}

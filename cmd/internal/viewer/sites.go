package viewer

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/origin"
	"github.com/typeflow/typeflow/cmd/internal/viewer/wording"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A judgedSite is a check, a dynamic call or an operand, with what may go wrong there.
type judgedSite struct {
	facts.Site
	risk    facts.Risk
	finding string // or ""
	// Either has its copies, of which inheritance in SOL makes several.
	checks []*model.Check
	calls  []*model.Call
}

// A textSite is what the copies of a site have in common.
type textSite struct {
	file *source.File
	pos  int
	kind string
}

func textOf(site facts.Site) textSite { return textSite{site.Proc.File, site.Pos, site.Kind()} }

func judgeSites(result *facts.Result) (sites []judgedSite) {
	findings := map[model.Site]string{}
	for _, finding := range result.Findings() {
		findings[finding.Site] = finding.Message
	}
	checks, calls := map[textSite][]*model.Check{}, map[textSite][]*model.Call{}
	for _, check := range slices.Concat(result.Program.Checks, result.Program.Operands) {
		text := textOf(facts.Site{Site: check.Site, Check: check})
		checks[text] = append(checks[text], check)
	}
	for _, call := range result.Program.Calls {
		if text := textOf(facts.Site{Site: call.Site, Call: call}); call.Subject != nil {
			calls[text] = append(calls[text], call)
		}
	}
	for _, site := range result.SitesAndOperands() {
		text := textOf(site)
		sites = append(sites, judgedSite{site, result.RiskAt(site), findings[site.Site], checks[text], calls[text]})
	}
	return sites
}

// uses returns what each copy of a site looks at.
func (s judgedSite) uses() (uses []origin.Use) {
	for _, check := range s.checks {
		uses = append(uses, origin.Use{Point: check.Point, Place: check.Operand})
	}
	for _, call := range s.calls {
		uses = append(uses, origin.Use{Point: call.Point, Place: call.Subject})
	}
	return uses
}

// problem says what may go wrong at the site, or returns "".
func (s judgedSite) problem(words *wording.Words) string {
	const fewTypes = 3
	switch {
	case s.finding != "" || s.risk == facts.NoRisk:
		return s.finding
	case s.risk == facts.UnprovenNil:
		return fmt.Sprintf("the value at the %s %s may be NIL", s.Kind(), s.Text())
	case s.Failing.Len() > fewTypes:
		return fmt.Sprintf("the %s %s traps on %d of the %d types that may arrive",
			s.Kind(), s.Text(), s.Failing.Len(), s.Types.Len())
	}
	return fmt.Sprintf("the %s %s traps on %s", s.Kind(), s.Text(), words.Set(s.Failing))
}

// label gives an arm its variable, since its own text is only the type.
func (s judgedSite) label() string {
	if check := s.Check; check != nil && check.Kind == model.ArmCheck && check.Operand.Root().Kind != model.Temp {
		return check.Operand.String() + ": " + s.Text()
	}
	return s.Text()
}

// span returns the text to mark: a whole check, or the name at which a call stands.
func (s judgedSite) span() source.Span {
	if s.Check != nil {
		return s.Check.Span
	}
	return wording.NameAt(s.Proc.File, s.Pos)
}

// A sitesDocument has the sites of the whole program. They share their sets and their lists of callees.
type sitesDocument struct {
	Sites   []siteEntry                     `json:"sites"`
	Sets    table[wordedSet, setEntry]      `json:"sets"`
	Callees table[calleesKey, calleesEntry] `json:"callees"`
}

type siteEntry struct {
	spot
	Span    span          `json:"span"`
	Kind    string        `json:"kind"`
	Text    string        `json:"text"`
	Verdict facts.Verdict `json:"verdict"`
	Risk    facts.Risk    `json:"risk,omitempty"`
	Problem string        `json:"problem,omitempty"`
	// Finding says that the problem is a likely fault, which is worth a line in the source.
	Finding bool `json:"finding,omitempty"`
	// Class is the number of the type that a check names.
	Class   int `json:"class,omitempty"`
	Set     int `json:"set"`
	Callees int `json:"callees"`
	// Copies has at least one. Those that are reached come first.
	Copies []copyEntry `json:"copies"`
}

type copyEntry struct {
	Proc int        `json:"proc"`
	Node model.Node `json:"node"`
	Set  int        `json:"set"`
}

type wordedSet struct {
	types  typeset.Set
	module string
}

type setEntry struct {
	wording.Some[string]
	// Digest tells apart the sets that start alike, also between analyses.
	Digest string `json:"digest"`
}

type calleesKey struct {
	wordedSet
	selector *model.Selector
	admitted typeset.Set
	args     int
}

type calleesEntry struct {
	wording.Some[wording.Proc]
	// Escaped are those that unseen code stands for, and that are the program's own.
	Escaped wording.Some[wording.Proc] `json:"escaped"`
}

func (r *run) sites(ctx context.Context) (*sitesDocument, error) {
	return read(ctx, r.verdicts, func(a *analysed) *sitesDocument {
		w := siteWriter{a, &sitesDocument{Sites: []siteEntry{}}}
		for _, site := range a.sites() {
			w.add(site, r.viewer.moduleOf[site.Proc.File])
		}
		return w.doc
	})
}

type siteWriter struct {
	*analysed
	doc *sitesDocument
}

func (w siteWriter) add(site judgedSite, m *module) {
	module := site.Proc.Module
	entry := siteEntry{
		spot: m.spot(site.Pos), Span: m.span(site.span()), Kind: site.Kind(), Text: site.label(), Verdict: site.Verdict,
		Risk: site.risk, Problem: site.problem(w.words.For(module)), Finding: site.finding != "",
		Set: w.set(site.Types, module), Callees: w.callees(site),
	}
	if site.Check != nil && site.Check.Type != nil {
		entry.Class = int(site.Check.Type.ID)
	}
	var unreached []copyEntry
	for _, use := range site.uses() {
		copied := copyEntry{use.Proc.ID, use.Node, w.set(w.Types(use.Point, use.Place), module)}
		if w.Reached(use.Point) {
			entry.Copies = append(entry.Copies, copied)
		} else {
			unreached = append(unreached, copied)
		}
	}
	entry.Copies = append(entry.Copies, unreached...)
	w.doc.Sites = append(w.doc.Sites, entry)
}

func (w siteWriter) set(types typeset.Set, module string) int {
	types = w.escaped.Fold(types)
	return w.doc.Sets.numberOf(wordedSet{types, module}, func() setEntry {
		return setEntry{w.words.For(module).Types(types), digestOf(types, w.Program)}
	})
}

// digestOf takes procedures by their own numbers, since erasing the declarations renumbers their types.
func digestOf(types typeset.Set, program *model.Program) string {
	var sum uint64
	for e := range types.Intersect(program.Everything()).Elems() {
		number := uint64(e)
		if proc := program.Types[e].Proc; proc != nil {
			number = uint64(proc.ID+1) << 32
		}
		sum += rand.NewPCG(number, number).Uint64() // which spreads the bits
	}
	return strconv.FormatUint(sum, 36)
}

func (w siteWriter) callees(site judgedSite) int {
	var key calleesKey
	if call := site.Call; call != nil {
		receivers := wordedSet{site.Types, site.Proc.Module}
		key = calleesKey{receivers, call.Selector, call.Subject.Cell.Bound, len(call.Args)}
	}
	return w.doc.Callees.numberOf(key, func() calleesEntry {
		words := w.words.For(site.Proc.Module)
		var escaped []*model.Proc
		if site.Call != nil {
			escaped = w.escaped.Callees(site.Call, site.Types)
		}
		return calleesEntry{words.Procs(site.Callees), words.Procs(escaped)}
	})
}

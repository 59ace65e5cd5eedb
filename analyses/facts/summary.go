package facts

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A Site is a check or a dynamic call in the text. Where inheritance has been expanded, it stands
// for all its copies in the model.
type Site struct {
	model.Site
	Check *model.Check // either this
	Call  *model.Call  // or this: the first copy

	Verdict Verdict
	Types   typeset.Set
	Callees []*model.Proc // sites may share the list
	// Redundant is Judgement.Redundant, for a check.
	Redundant bool
	// Failing holds the types on which the site fails, but for those on which any use traps.
	Failing typeset.Set
}

// Kind returns "test", "guard", "arm", "operand" or "call".
func (s Site) Kind() string {
	if s.Check != nil {
		return s.Check.Kind.String()
	}
	return "call"
}

// Text returns the site's source, or for a call what is called, on one line.
func (s Site) Text() string {
	switch {
	case s.Check != nil:
		return strings.Join(strings.Fields(s.Proc.File.Slice(s.Check.Span)), " ")
	case s.Call.Selector != nil:
		return s.Call.Selector.Name
	}
	return s.Call.Subject.Cell.Name
}

// Sites returns the checks and dynamic calls, by file and position.
func (r *Result) Sites() []Site {
	sites := append(r.CheckSites(), r.callSites()...)
	slices.SortStableFunc(sites, func(a, b Site) int { return compareSites(a.Site, b.Site) })
	return sites
}

// CheckSites returns the checks alone, in no order.
func (r *Result) CheckSites() []Site { return r.checkSites(r.Program.Checks) }

func compareSites(a, b model.Site) int {
	if a.Proc.File == b.Proc.File {
		return a.Pos - b.Pos
	}
	return a.Position().Compare(b.Position())
}

func (r *Result) checkSites(checks []*model.Check) (sites []Site) {
	for _, copies := range byPosition(checks, func(c *model.Check) model.Site { return c.Site }) {
		check := copies[0]
		j := r.Judge(copies...)
		site := Site{
			Site: check.Site, Check: check, Verdict: j.Verdict, Types: j.Types, Redundant: j.Redundant(check.Kind),
		}
		if check.Kind == model.GuardCheck || check.Kind == model.OperandCheck || check.Last {
			site.Failing = j.Types.Minus(check.Passes).Minus(check.Undefined)
		}
		sites = append(sites, site)
	}
	return sites
}

// A dispatch is all that the resolution of a call depends on.
type dispatch struct {
	selector            *model.Selector
	args                int
	subjects, undefined typeset.Set
}

// callSites resolves calls that are alike only once, since thousands may each reach thousands of callees.
func (r *Result) callSites() (sites []Site) {
	dynamic := slices.DeleteFunc(slices.Clone(r.Program.Calls), func(c *model.Call) bool { return c.Callee != nil })
	resolved := map[dispatch]Resolution{}
	for _, copies := range byPosition(dynamic, func(c *model.Call) model.Site { return c.Site }) {
		call := copies[0]
		key := dispatch{call.Selector, len(call.Args), r.Types(call.Point, call.Subject), call.Undefined}
		res, known := resolved[key]
		if len(copies) > 1 {
			res = r.Resolve(copies...)
		} else if !known {
			res = r.Resolve(call)
			res.Callees = slices.Clip(res.Callees)
			resolved[key] = res
		}
		sites = append(sites, Site{
			Site: call.Site, Call: call, Verdict: res.Verdict, Types: res.Types, Callees: res.Callees,
			Failing: res.NotUnderstood.Minus(call.Undefined),
		})
	}
	return sites
}

// byPosition groups the items that stand at one place in the text.
func byPosition[Item *model.Check | *model.Call | *model.Proc](
	items []Item, siteOf func(Item) model.Site,
) (groups [][]Item) {
	type place struct {
		file *source.File
		pos  int
	}
	index := map[place]int{}
	for _, item := range items {
		site := siteOf(item)
		i, known := index[place{site.Proc.File, site.Pos}]
		if !known {
			i, groups = len(groups), append(groups, nil)
			index[place{site.Proc.File, site.Pos}] = i
		}
		groups[i] = append(groups[i], item)
	}
	return groups
}

// DeadProcs returns the declared procedures that no run reaches. A partial result knows of none.
func (r *Result) DeadProcs() (dead []*model.Proc) {
	if r.Partial {
		return nil
	}
	isUndeclared := func(p *model.Proc) bool { return p.Implicit || p.File == nil }
	siteOf := func(p *model.Proc) model.Site { return model.Site{Point: model.Point{Proc: p}, Pos: p.Span.Pos} }
	runs := func(p *model.Proc) bool { return r.Reached(model.Point{Proc: p, Node: model.Entry}) }
	for _, copies := range byPosition(slices.DeleteFunc(slices.Clone(r.Program.Procs), isUndeclared), siteOf) {
		if !slices.ContainsFunc(copies, runs) {
			dead = append(dead, copies[0])
		}
	}
	return dead
}

// CountChecks returns how many checks the text has, and how many of them are redundant.
func (r *Result) CountChecks() (checks, redundant int) {
	sites := r.CheckSites()
	for _, site := range sites {
		if site.Redundant {
			redundant++
		}
	}
	return len(sites), redundant
}

// A Summary is the figures of a result.
type Summary struct {
	// Accepted says that no dynamic call, guard, WITH or operation can meet a type on which it fails.
	Accepted          bool
	Checks, Redundant int
	// Calls counts the dynamic ones.
	Calls, PolymorphicCalls int
	DeadProcedures          int
}

// Summarise returns the figures of a result.
func (r *Result) Summarise() Summary {
	calls := r.callSites()
	s := Summary{Accepted: true, Calls: len(calls), DeadProcedures: len(r.DeadProcs())}
	s.Checks, s.Redundant = r.CountChecks()
	for _, site := range slices.Concat(calls, r.CheckSites(), r.checkSites(r.Program.Operands)) {
		if site.Verdict == Polymorphic {
			s.PolymorphicCalls++
		}
		if !site.Failing.IsEmpty() || site.Verdict == AlwaysNil {
			s.Accepted = false
		}
	}
	return s
}

package types

import "slices"

// A member is a module of a program, with all its variants, as far as it bears on the dialect.
type member struct {
	unfit   dialectSet // the dialects against which it has a sign
	imports []*member
	leader  *member // on the way to the one that stands for its group; nil in that one

	below, above dialectSet // the dialects for which its imports vote, however indirectly, and its importers
	votes        tally      // of its group, if it stands for that
}

// vote returns the dialects that a member's signs leave, or none if they leave all. Component Pascal is told apart
// before any check, and takes no part.
func (m *member) vote() dialectSet {
	if m.unfit&^inPascal == 0 {
		return 0
	}
	return (inOberon2 | inOberon07) &^ m.unfit
}

// group returns the member that stands for all those that are joined to m by imports.
func (m *member) group() *member {
	root := m
	for root.leader != nil {
		root = root.leader
	}
	for m != root {
		m, m.leader = m.leader, root
	}
	return root
}

// A tally counts the modules that vote for each dialect.
type tally [dialectCount]int

func (t *tally) add(vote dialectSet) {
	for d := range dialectCount {
		if vote.holds(d) {
			t[d]++
		}
	}
}

// winner returns the dialect with most votes. It is the present one unless another has more.
func (t *tally) winner(present Dialect) Dialect {
	if most := slices.Max(t[:]); most > t[present] {
		return Dialect(slices.Index(t[:], most))
	}
	return present
}

// A survey holds what the checked modules of a program show of their dialects.
type survey struct {
	members map[string]*member
	votes   tally
}

// survey reads the signs of the last check. A library that is not among the trees joins no modules.
func (in *inference) survey() survey {
	s := survey{members: map[string]*member{}}
	var order []*member // each after its imports
	for _, tree := range in.trees {
		if name := tree.Name.Name; s.members[name] == nil {
			s.members[name] = &member{}
			order = append(order, s.members[name])
		}
	}
	for _, module := range in.modules {
		if m := s.members[module.Name]; m != nil {
			s.join(m, module)
		}
	}
	for _, m := range order {
		s.votes.add(m.vote())
		m.group().votes.add(m.vote())
		for _, imported := range m.imports {
			m.below |= imported.below | imported.vote()
		}
	}
	for _, m := range slices.Backward(order) {
		for _, imported := range m.imports {
			imported.above |= m.above | m.vote()
		}
	}
	return s
}

func (s survey) join(m *member, module *Module) {
	if !module.Syntax.Definition {
		m.unfit |= module.unfit
	}
	for _, other := range module.Imports {
		if imported := s.members[other.Name]; imported != nil {
			m.imports = append(m.imports, imported)
			if a, b := m.group(), imported.group(); a != b {
				a.leader = b
			}
		}
	}
}

// mayBeIn reports whether a member that is read in one dialect may be written in another. Its own signs settle
// that, or else those of its group. Where the group is divided, only its imports and importers are heard.
func (m *member) mayBeIn(other, present Dialect) bool {
	switch votes := m.group().votes; {
	case m.unfit.holds(other):
		return false
	case votes[present] == 0 || m.unfit.holds(present):
		return true
	case votes[other] == 0:
		return false
	}
	related := m.below | m.above
	return related.holds(other) || !related.holds(present)
}

// rivals returns, by name, the other dialect of each module that may be written in two.
func (s survey) rivals(present, other Dialect) map[string]Dialect {
	rivals := map[string]Dialect{}
	for name, m := range s.members {
		if m.mayBeIn(other, present) {
			rivals[name] = other
		}
	}
	return rivals
}

// strays returns, by name, the dialect of each module whose group votes for another than the present one.
func (s survey) strays(present Dialect) map[string]Dialect {
	strays := map[string]Dialect{}
	for name, m := range s.members {
		if d := m.group().votes.winner(present); d != present {
			strays[name] = d
		}
	}
	return strays
}

package viewer

import (
	"cmp"
	"slices"

	"github.com/typeflow/typeflow/cmd/internal/viewer/symbol"
)

// A nameGroup has the names of one kind that one module, procedure or type declares.
type nameGroup struct {
	nameGroupKey
	Names []string `json:"names"`
	At    []int    `json:"at"`
}

type nameGroupKey struct {
	Module int         `json:"module"`
	Owner  string      `json:"owner,omitempty"`
	Kind   symbol.Kind `json:"kind"`
}

func (v *Viewer) names() (groups []*nameGroup) {
	byKey := map[nameGroupKey]*nameGroup{}
	for _, m := range v.modules {
		for _, s := range symbol.DeclaredIn(v.program, m.file) {
			key := nameGroupKey{m.id, s.Owner, s.Kind}
			if byKey[key] == nil {
				byKey[key] = &nameGroup{nameGroupKey: key}
				groups = append(groups, byKey[key])
			}
			group := byKey[key]
			group.Names, group.At = append(group.Names, s.Name), append(group.At, m.offset(s.Pos))
		}
	}
	return groups
}

// A mentionEntry is a declaration, with all the places at which one module names it.
type mentionEntry struct {
	spot
	Name     string      `json:"name"`
	Kind     symbol.Kind `json:"kind"`
	Mentions []span      `json:"mentions"`
}

func (v *Viewer) mentions(m *module) []*mentionEntry {
	entries, bySpot := []*mentionEntry{}, map[spot]*mentionEntry{}
	for _, mention := range symbol.MentionsIn(v.program, m.file) {
		home := v.moduleOf[mention.File]
		if home == nil {
			continue // the page does not have its text
		}
		declared := home.spot(mention.Pos)
		if bySpot[declared] == nil {
			bySpot[declared] = &mentionEntry{spot: declared, Name: mention.Name, Kind: mention.Kind}
			entries = append(entries, bySpot[declared])
		}
		bySpot[declared].Mentions = append(bySpot[declared].Mentions, m.span(mention.Span))
	}
	return entries
}

// A classEntry is a class or record type. Its number is that of the model.
type classEntry struct {
	ID int `json:"id"`
	// Name is qualified, and that of no other.
	Name    string   `json:"name"`
	Parent  int      `json:"parent,omitempty"`
	Methods []string `json:"methods,omitempty"`
	// Declared has the places of its names, the one that it goes by first. A record and its pointer each have one.
	Declared []spot `json:"declared"`
}

func (v *Viewer) classList() []classEntry {
	declared := map[[2]string][]spot{}
	for _, m := range v.modules {
		for _, s := range symbol.DeclaredIn(v.program, m.file) {
			if key := [2]string{m.procs[0].Module, s.Class}; s.Class == s.Name {
				declared[key] = slices.Insert(declared[key], 0, m.spot(s.Pos))
			} else if s.Class != "" {
				declared[key] = append(declared[key], m.spot(s.Pos))
			}
		}
	}
	entries, taken := []classEntry{}, uniqueNames{}
	for _, c := range v.classes {
		entry := classEntry{ID: int(c.ID), Name: taken.take(c.NameIn("")), Methods: c.Declares}
		entry.Declared = append([]spot{}, declared[[2]string{c.Module, c.Name}]...)
		if c.Parent != nil {
			entry.Parent = int(c.Parent.ID)
		}
		entries = append(entries, entry)
	}
	slices.SortFunc(entries, func(a, b classEntry) int { return cmp.Compare(a.Name, b.Name) })
	return entries
}

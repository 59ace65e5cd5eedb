package oberon

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/internal/foreign"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// A unit is the parsed text of one module. It is not changed once it is read, so several links may share it.
type unit struct {
	file  *source.File
	start int // where the search for its heading starts
	role  role
	tree  *syntax.Module     // nil if there is no text that can be checked
	notes source.Diagnostics // from reading and parsing

	language string     // if it is not Oberon
	isOberon bool       // that is known, whatever its errors
	uses     []string   // of a symbol file, the modules that its code imports
	exports  exportList // of a module that has no export marks
	variants []*unit    // of a common interface, those that it stands for
}

// A role says why a unit was read, and so whom its errors concern.
type role uint8

const (
	given    role = iota
	appended      // in a given file, among the prose after its module, where authors keep examples
	included      // a source in a folder of imports
	derived       // an interface that is made here, from a symbol file or from variants
	builtIn       // an interface whose code touches no pointer of the program
)

func (r role) isGiven() bool { return r == given || r == appended }

func parse(file *source.File, offset int, role role) *unit {
	u := &unit{file: file, start: offset, role: role}
	if u.tree, u.notes = syntax.ParseFrom(file, offset); u.tree.Name == nil {
		u.tree = nil
	}
	return u
}

// withText parses another text of the unit's module.
func (u *unit) withText(file *source.File) *unit {
	next := parse(file, u.start, u.role)
	next.export(u.exports)
	return next
}

// parseAll parses the modules of a file, one after another.
func parseAll(file *source.File, role role) []*unit {
	first := parse(file, 0, role)
	if first.notes.HasErrors() {
		if language := foreign.ByText(file.Path, file.Text); language != "" {
			return []*unit{{file: file, role: role, language: language}}
		}
	}
	return withFollowing(first)
}

// withFollowing returns the first unit of a file, and parses the others.
func withFollowing(first *unit) []*unit {
	units, file, role := []*unit{first}, first.file, first.role
	for u := first; u.tree != nil && !u.tree.Bare; units = append(units, u) {
		end := max(u.tree.End, u.tree.Name.End)
		next := syntax.NextHeading(file.Text, end)
		if next < 0 {
			break
		}
		if afterProse := strings.TrimSpace(foreign.Code(file.Text[end:next])) != ""; afterProse && role == given {
			role = appended
		}
		u = parse(file, next, role)
	}
	return units
}

func unreadable(path string, role role, err error) *unit {
	u := &unit{file: source.NewFile(path, ""), role: role}
	u.notes = source.Diagnostics{u.diagnostic(0, source.Error, "%s", strings.TrimPrefix(err.Error(), path+": "))}
	return u
}

// name returns the declared name or, where that cannot be read, the one that the file suggests.
func (u *unit) name() string {
	if u.tree != nil {
		return u.tree.Name.Name
	}
	return suggestedName(u.file.Path)
}

func suggestedName(path string) string {
	name, _, _ := strings.Cut(filepath.Base(path), ".")
	return name
}

func (u *unit) namePos() int {
	if u.tree == nil {
		return 0
	}
	return u.tree.Name.Pos
}

func (u *unit) isDefinition() bool { return u.tree != nil && u.tree.Definition }

func (u *unit) origin() types.Origin {
	switch {
	case u.role == builtIn:
		return types.BuiltIn
	case u.role.isGiven() && !u.isDefinition():
		return types.Given
	}
	return types.Interface
}

func (u *unit) diagnostic(offset int, severity source.Severity, format string, args ...any) source.Diagnostic {
	return source.Diagnostic{File: u.file, Offset: offset, Severity: severity, Message: fmt.Sprintf(format, args...)}
}

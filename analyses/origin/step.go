package origin

import (
	"fmt"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
)

// declaration returns a step from a cell's name to the end of its declaration, or of the line.
func (s *search) declaration(cell *model.Cell, what string) *Step {
	file := s.files[cell.Module]
	if file == nil || cell.Kind == model.Element {
		return &Step{What: what}
	}
	start, line := file.Line(file.Position(cell.Pos).Line)
	text, _, _ := strings.Cut(line[cell.Pos-start:], ";")
	text, _, _ = strings.Cut(text, " END")
	for end := range len(text) {
		if text[end] == ')' && strings.Count(text[:end], "(") == strings.Count(text[:end], ")") {
			text = text[:end] // which ends a parameter list, or a receiver
			break
		}
	}
	return &Step{file, source.Span{Pos: cell.Pos, End: cell.Pos + len(text)}, what}
}

func stepAt(proc *model.Proc, edge *model.Edge, format string, args ...any) *Step {
	return &Step{proc.File, edge.Span, fmt.Sprintf(format, args...)}
}

// stepAtCall is nil for the calls that load the modules, which have no text.
func stepAtCall(call *model.Call, format string, args ...any) *Step {
	if call.Proc.File == nil {
		return nil
	}
	edges := call.Proc.Out(call.Node)
	i := slices.IndexFunc(edges, func(edge model.Edge) bool { return edge.Instr == call })
	step := stepAt(call.Proc, &edges[i], format, args...)
	// In a statement of several lines, it starts on that of the call.
	if start, line := step.File.Line(call.Position().Line); start > step.Span.Pos && start < step.Span.End {
		step.Span.Pos = start + len(line) - len(strings.TrimLeft(line, " \t"))
	}
	return step
}

func procName(proc *model.Proc, from *model.Call) string {
	return strings.TrimPrefix(proc.QualifiedName(), from.Proc.Module+".")
}

// placeName leaves out what the text does not have: temporaries, and SOL's implicit receiver.
func placeName(place *model.Place) string {
	if root := place.Root(); root.Kind == model.Temp || root.Module == "" {
		return place.Cell.Name
	}
	return place.String()
}

func cellName(cell *model.Cell) string {
	switch cell.Kind {
	case model.Field:
		return "the field " + cell.Name
	case model.Element:
		return "an element of an " + cell.Name
	}
	return cell.Name
}

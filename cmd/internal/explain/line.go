package explain

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/origin"
	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
)

// parsePlace takes a column too, and ignores it, so that a position can be pasted from other output.
func parsePlace(place string) (path string, line int, err error) {
	if parts := regexp.MustCompile(`^(.+?):(\d+)(:\d+)?:?$`).FindStringSubmatch(place); parts != nil {
		if line, err := strconv.Atoi(parts[2]); err == nil && line > 0 {
			return parts[1], line, nil
		}
	}
	return "", 0, exit.Usagef("--at takes FILE:LINE, such as Shapes.Mod:42, not %q", place)
}

// fileNamed finds a given file by its path or, failing that, by the end of its path.
func fileNamed(in *project.Project, path string) (project.Program, *source.File, error) {
	wanted, _ := os.Stat(path)
	isIt := func(given string) bool {
		info, err := os.Stat(given)
		return err == nil && wanted != nil && os.SameFile(info, wanted)
	}
	endsSo := func(given string) bool {
		return strings.HasSuffix(string(filepath.Separator)+given, string(filepath.Separator)+filepath.Clean(path))
	}
	owners, byPath := map[string]project.Program{}, map[string]*source.File{}
	for _, p := range in.Programs {
		for _, file := range p.Files() {
			owners[file.Path], byPath[file.Path] = p, file
		}
	}
	given := slices.Sorted(maps.Keys(byPath))
	for _, matches := range []func(string) bool{isIt, endsSo} {
		switch found := slices.DeleteFunc(slices.Clone(given), func(given string) bool { return !matches(given) }); {
		case len(found) == 1:
			return owners[found[0]], byPath[found[0]], nil
		case len(found) > 1:
			return project.Program{}, nil,
				exit.Usagef("%s may be any of %s; give more of its path", path, report.Abridge(found))
		case slices.ContainsFunc(in.Failed, matches):
			return project.Program{}, nil,
				fmt.Errorf("%s has errors, or imports a module that has, so it is not analysed", path)
		}
	}
	return project.Program{}, nil,
		exit.Usagef("%s is not among the given files, which are %s", path, report.Abridge(given))
}

// A textLine is one line of a file.
type textLine struct {
	file   *source.File
	number int
}

func (l textLine) has(p source.Position) bool { return p.Path == l.file.Path && p.Line == l.number }

// A loweredLine is what the model has of a line. Inheritance in SOL makes copies of everything.
type loweredLine struct {
	textLine
	program *model.Program
	pos     int           // of its first statement or, without one, condition or arm
	points  []model.Point // before that, in each copy
	// checks and calls have the copies of each check and dynamic call, in the order of the text.
	checks [][]*model.Check
	calls  [][]*model.Call
}

func (l textLine) in(lowered *model.Program) (*loweredLine, error) {
	if lines := l.file.Position(len(strings.TrimRight(l.file.Text, "\r\n"))).Line; l.number > lines {
		return nil, exit.Usagef("%s has only %s", l.file.Path, report.Count(lines, "line"))
	}
	line := &loweredLine{textLine: l, program: lowered}
	for _, marksOf := range []func(*model.Proc) []model.Mark{statementsOf, sitesAndEdges(lowered)} {
		if line.start(marksOf); line.points != nil {
			line.checks = copiesOn(l, lowered.Checks, func(c *model.Check) model.Site { return c.Site })
			dynamic := slices.DeleteFunc(slices.Clone(lowered.Calls), func(c *model.Call) bool {
				return c.Subject == nil
			})
			line.calls = copiesOn(l, dynamic, func(c *model.Call) model.Site { return c.Site })
			return line, nil
		}
	}
	return nil, exit.Usagef("no statement starts on line %d of %s%s", l.number, l.file.Path, line.neighbours())
}

// start finds the first of some marks on the line.
func (l *loweredLine) start(marksOf func(*model.Proc) []model.Mark) {
	for _, proc := range l.program.Procs {
		if proc.File != l.file {
			continue
		}
		for _, mark := range marksOf(proc) {
			switch pos, last := mark.Span.Pos, len(l.points)-1; {
			case !l.has(l.file.Position(pos)):
			case last < 0 || pos < l.pos:
				l.pos, l.points = pos, []model.Point{{Proc: proc, Node: mark.Node}}
			case pos == l.pos && l.points[last].Proc != proc:
				l.points = append(l.points, model.Point{Proc: proc, Node: mark.Node})
			}
		}
	}
}

func statementsOf(proc *model.Proc) []model.Mark { return proc.Statements }

func sitesAndEdges(lowered *model.Program) func(*model.Proc) []model.Mark {
	marks := map[*model.Proc][]model.Mark{}
	add := func(site model.Site) {
		marks[site.Proc] = append(marks[site.Proc], model.Mark{Span: source.Span{Pos: site.Pos}, Node: site.Node})
	}
	for _, check := range slices.Concat(lowered.Checks, lowered.Operands) {
		add(check.Site)
	}
	for _, call := range lowered.Calls {
		add(call.Site)
	}
	return func(proc *model.Proc) []model.Mark { return slices.Concat(marks[proc], edgesOf(proc)) }
}

// edgesOf leaves out the edges that belong to the heading and the declarations.
func edgesOf(proc *model.Proc) (marks []model.Mark) {
	for _, edge := range proc.Edges {
		if len(proc.Statements) > 0 && edge.Span.Pos > proc.Statements[0].Span.Pos {
			marks = append(marks, model.Mark{Span: edge.Span, Node: edge.From})
		}
	}
	return marks
}

// neighbours names the nearest lines on which a statement starts.
func (l *loweredLine) neighbours() string {
	var lines []int
	for _, proc := range l.program.Procs {
		for _, mark := range proc.Statements {
			if proc.File == l.file {
				lines = append(lines, l.file.Position(mark.Span.Pos).Line)
			}
		}
	}
	slices.Sort(lines)
	switch i, _ := slices.BinarySearch(lines, l.number); {
	case len(lines) == 0:
		return ", which has none"
	case i == 0 || i == len(lines):
		return fmt.Sprintf("; try line %d", lines[max(i-1, 0)])
	default:
		return fmt.Sprintf("; try line %d or %d", lines[i-1], lines[i])
	}
}

func copiesOn[Item *model.Check | *model.Call](
	l textLine, items []Item, siteOf func(Item) model.Site,
) (copies [][]Item) {
	byPos := map[int][]Item{}
	for _, item := range items {
		if site := siteOf(item); site.Proc.File == l.file && l.has(site.Position()) {
			byPos[site.Pos] = append(byPos[site.Pos], item)
		}
	}
	for _, pos := range slices.Sorted(maps.Keys(byPos)) {
		copies = append(copies, byPos[pos])
	}
	return copies
}

// firstOperand returns what the line's first check or dynamic call looks at, as it does so.
func (l *loweredLine) firstOperand() (operand variable, exists bool) {
	switch {
	case len(l.checks) > 0 && (len(l.calls) == 0 || l.checks[0][0].Pos < l.calls[0][0].Pos):
		return variable{"the operand of " + checkText(l.checks[0][0]), operandsOf(l.checks[0])}, true
	case len(l.calls) == 0:
		return variable{}, false
	}
	call := l.calls[0][0]
	if operand.name = (facts.Site{Call: call}).Text(); call.Selector != nil {
		operand.name = "the receiver of " + operand.name
	}
	for _, call := range l.calls[0] {
		operand.uses = append(operand.uses, origin.Use{Point: call.Point, Place: call.Subject})
	}
	return operand, true
}

// checkText gives an arm its variable, since its own text is only the type.
func checkText(check *model.Check) string {
	text := oneLine(check.Proc.File.Slice(check.Span))
	if check.Kind == model.ArmCheck && check.Operand.Root().Kind != model.Temp {
		return check.Operand.String() + ": " + text
	}
	return text
}

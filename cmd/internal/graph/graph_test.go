package graph

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/sol"
)

func must[Value any](value Value, err error) Value {
	if err != nil {
		panic(err)
	}
	return value
}

const awkward = `MODULE Awkward;
  TYPE T = POINTER TO RECORD next: T END;
  VAR p, q: T; i: INTEGER;
  PROCEDURE Forever; BEGIN LOOP END END Forever;
  PROCEDURE Empty; END Empty;
  PROCEDURE Jumps(): T;
  BEGIN
    LOOP
      WHILE p # NIL DO
        IF i = 0 THEN RETURN p ELSIF (q = NIL) OR (q.next = p) THEN EXIT END;
        REPEAT q := q.next UNTIL q = NIL
      END;
      CASE i OF 0: p := q | 1: | 2: HALT(20) | 3: RETURN Jumps(); p := NIL END
    END;
    RETURN NIL
  END Jumps;
BEGIN IF (Jumps() = Jumps()) & (i = 0) THEN Empty ELSE Forever END
END Awkward.`

func lowerAwkward(scalars bool) *model.Program {
	checked := oberon.Check([]*source.File{source.NewFile("Awkward.Mod", awkward)}, oberon.Config{})
	return must(checked.Lower(oberon.LowerOptions{Main: "Awkward", Scalars: scalars}))
}

// eachFlow visits every procedure of the benchmarks, and some of unusual shapes.
func eachFlow(t *testing.T, visit func(*Flow)) {
	programs := []*model.Program{lowerAwkward(false), lowerAwkward(true)}
	paths := must(filepath.Glob("../../../testdata/benchmarks/*/*"))
	if len(paths) == 0 {
		t.Fatal("the benchmarks are missing")
	}
	for _, path := range paths {
		if filepath.Ext(path) == ".sol" {
			programs = append(programs, must(sol.Load(path)).Lower())
		} else if oberon.IsSource(path) {
			programs = append(programs,
				must(must(oberon.Load([]string{path}, oberon.Config{})).Lower(oberon.LowerOptions{})))
		}
	}
	for _, program := range programs {
		for _, proc := range program.Procs {
			if proc != program.Unseen {
				visit(NewFlow(program, proc))
			}
		}
	}
}

func TestOnlyIdleEdgesAreHidden(t *testing.T) {
	eachFlow(t, func(f *Flow) {
		for i, e := range f.proc.Edges {
			from, to := f.StandIn[e.From], f.StandIn[e.To]
			shown := slices.ContainsFunc(f.arcs, func(a arc) bool {
				return a.from == from && a.to == to && (a.edge == i || e.Instr == nil && f.instr(a) == nil)
			})
			if !shown && (e.Instr != nil || from != to) {
				t.Errorf("%s: the edge %d -> %d is lost", f.proc.QualifiedName(), e.From, e.To)
			}
		}
	})
}

func TestTracksDoNotMislead(t *testing.T) {
	eachFlow(t, func(f *Flow) {
		rows := f.rows()
		leadsTo := map[[2]int]*row{} // by the index of a row and a lane
		for _, track := range layTracks(rows) {
			first, last := track.from.index+1, track.to.index-1
			if track.lane < 0 {
				first, last = track.to.index, track.from.index
			}
			for i := first; i <= last; i++ {
				if rows[i].lane == track.lane {
					t.Errorf("%s: a track runs through row %d", f.proc.QualifiedName(), i)
				}
				if other := leadsTo[[2]int{i, track.lane}]; other != nil && other != track.to {
					t.Errorf("%s: tracks to different rows share a lane at row %d", f.proc.QualifiedName(), i)
				}
				leadsTo[[2]int{i, track.lane}] = track.to
			}
		}
	})
}

func TestLabelsHaveRoom(t *testing.T) {
	eachFlow(t, func(f *Flow) {
		d := f.Draw()
		taken := map[int]bool{}
		for _, part := range d.Parts {
			if part.Ref == noRef {
				continue
			}
			label := part.Labels[len(part.Labels)-1]
			if taken[label.Y] || label.Y >= d.Height || label.X+textWidth(label.Text) > d.Width {
				t.Errorf("%s: %q shares its row, or is outside the drawing", f.proc.QualifiedName(), label.Text)
			}
			taken[label.Y] = true
		}
	})
}

func TestCallsAreUnfoldedOnce(t *testing.T) {
	program := lowerAwkward(false)
	calls := NewCalls(must(flow.Analysis.Run(program, facts.Options{})))
	var got []string
	for _, part := range calls.Draw(program.Procs[1:len(program.Procs)-1], "Awkward").Parts {
		if len(part.Labels) > 0 {
			depth := (part.Labels[0].X - margin) / columnGap
			got = append(got, strings.TrimSpace(strings.Repeat(".",
				depth)+part.Labels[0].Text+strings.TrimPrefix(part.Class, "box")))
		}
	}
	if diff := cmp.Diff([]string{"BEGIN", ".Jumps", "..Jumps again", ".Empty", ".Forever"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestNamesStayText(t *testing.T) {
	const name = `</text><script>"&\`
	classes := Hierarchy{{Type: &model.Type{Name: name}}}
	if want := `[label="</text><script>\"&\\"]`; !bytes.Contains(classes.DOT(), []byte(want)) {
		t.Errorf("the DOT lacks %s:\n%s", want, classes.DOT())
	}
	found := 0
	for decoder := xml.NewDecoder(bytes.NewReader(SVG(Figure{name, classes.Draw("")}))); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok && string(text) == name {
			found++
		}
	}
	if found != 2 {
		t.Errorf("the SVG has the name as text %d times, want 2", found)
	}
}

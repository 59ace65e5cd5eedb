package demo

import (
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/viewer"
)

func TestEveryLessonHasItsOwnNameAndWorksOut(t *testing.T) {
	for i, lesson := range Lessons() {
		if found, err := Named(lesson.Name); err != nil || found.file != lesson.file {
			t.Errorf("lesson %d is not found by its name %s: %v", i, lesson.Name, err)
		}
		if err := lesson.Print(io.Discard); err != nil {
			t.Error(err)
		}
	}
}

// succeeds reports whether an analysis accepts a SOL program, or decides the last test of one in Oberon.
func succeeds(analysis *facts.Analysis, program *Program) bool {
	a := program.by(analysis)
	if program.SOL != nil {
		return a.Summarise().Accepted
	}
	sites := a.Sites()
	return len(sites) > 0 && sites[len(sites)-1].Redundant
}

func (s separation) holdsOf(program *Program) bool {
	// What a variable starts with is not to be the reason.
	fromNil := program.analyse(viewer.Choice{Analysis: s.finer, Options: facts.Options{NilStart: true}})
	return succeeds(s.finer, program) && !succeeds(s.coarser, program) && fromNil.Summarise().Accepted
}

func TestWhichAnalysesOfTheThesisAccept(t *testing.T) {
	for file, want := range map[string]string{
		"assignment.sol": "mono-branch mono dist",
		"branch.sol":     "mono-ass mono dist",
		"both.sol":       "mono dist",
		"cases.sol":      "dist",
		"boxes.sol":      "ps mono-ass mono-branch mono dist",
	} {
		program := mustCheck(builtIn(file))
		var accepting []string
		for _, analysis := range thesisAnalyses() {
			if succeeds(analysis, program) {
				accepting = append(accepting, analysis.Name)
			}
		}
		if got := strings.Join(accepting, " "); got != want || program.traps() != (file == "boxes.sol") {
			t.Errorf("%s is accepted by %s, want %s; it traps: %t", file, got, want, program.traps())
		}
	}
}

// TestSeparationsHaveNothingToSpare deletes each statement in turn, and in SOL each run of tokens.
func TestSeparationsHaveNothingToSpare(t *testing.T) {
	tokens := regexp.MustCompile(`\w+:?|:=|\S`)
	statements := regexp.MustCompile(`NEW\(\w+\)|\w+ := \w+|\bAdopt;|IF \w+ IS Dog THEN END`)
	for _, s := range separations() {
		file := builtIn(s.file)
		program := mustCheck(file)
		if !s.holdsOf(program) {
			t.Errorf("%s does not separate %s from %s", s.file, s.coarser.Name, s.finer.Name)
		}
		pieces := statements.FindAllStringIndex(file.Text, -1)
		if program.SOL != nil {
			pieces = runsOf(tokens.FindAllStringIndex(file.Text, -1))
		}
		for _, piece := range pieces {
			shorter := file.WithText(file.Text[:piece[0]] + " " + file.Text[piece[1]:])
			checked, diagnostics := Check(shorter)
			if diagnostics.HasErrors() {
				continue
			}
			if p := (&Program{checked, shorter}); p.traps() == program.traps() && s.holdsOf(p) {
				t.Errorf("%s does as well without %q", s.file, file.Text[piece[0]:piece[1]])
			}
		}
	}
}

func runsOf(tokens [][]int) (runs [][]int) {
	for i, first := range tokens {
		for last := range slices.Values(tokens[i:]) {
			runs = append(runs, []int{first[0], last[1]})
		}
	}
	return runs
}

package transform_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/sol"
	"github.com/typeflow/typeflow/sol/solgen"
	"github.com/typeflow/typeflow/transform"
)

func solSubject(text string) subject {
	return subject{given: []*source.File{source.NewFile("main.sol", text)}}
}

// solFlags goes through every pair of a sound analysis and a choice of passes, as the seed grows.
func solFlags(seed int) string {
	if *flagLine != "" {
		return *flagLine
	}
	sound, passes := rewritingAnalyses(), []transform.Pass{
		"all", transform.Tests, transform.Inline, transform.Constants, transform.DeadCode,
	}
	return fmt.Sprintf("--analysis %s --passes %s --budget 100000", sound[seed/len(passes)%len(sound)].Name,
		passes[seed%len(passes)])
}

// shrinkLines drops runs of lines, from long to short, for as long as a fault remains.
func shrinkLines(text string, fails func(string) bool) string {
	lines := slices.Collect(strings.Lines(text))
	for size := len(lines) / 2; size > 0; size = min(size-1, size*3/4+1) {
		for i := len(lines) - size; i >= 0; i = min(i-1, len(lines)-size) {
			if fewer := slices.Concat(lines[:i], lines[i+size:]); fails(strings.Join(fewer, "")) {
				lines = fewer
			}
		}
	}
	return strings.Join(lines, "")
}

func terminates(text string) bool {
	program, err := sol.Check(solSubject(text).given[0])
	if err != nil {
		return false
	}
	_, err = program.Run(sol.RunOptions{MaxSteps: 1_000_000})
	trap, traps := errors.AsType[*sol.Trap](err)
	return !traps || trap.Kind != sol.OutOfSteps && trap.Kind != sol.TooDeep
}

func trySOL(t *testing.T, seed int) (edited bool, err error) {
	flags := solFlags(seed)
	options, text := parseFlags(t, flags), solgen.Generate(uint64(seed), solgen.Options{Size: 1 + seed%3})
	_, result, err := solSubject(text).keepsPromises(options)
	if err == nil {
		return len(result.Edits) > 0, nil
	}
	text = shrinkLines(text, func(smaller string) bool {
		if !terminates(smaller) {
			return false
		}
		_, _, fault := solSubject(smaller).keepsPromises(options)
		if fault != nil {
			err = fault
		}
		return fault != nil
	})
	return false, fmt.Errorf("seed %d: %w\nas a case for testdata/sol:\nflags: %s\n-- main.sol --\n%s", seed, err,
		flags, text)
}

// TestGeneratedSOL compares generated programs with their rewritten forms, for every sound
// analysis and every pass.
func TestGeneratedSOL(t *testing.T) {
	tryMany(t, func(seed int) (bool, error) { return trySOL(t, seed) })
}

// TestCommentsSurviveInSOL puts a comment after each word. None may be doubled, and none of those
// may go that stand in the main method outside its branches and loops.
func TestCommentsSurviveInSOL(t *testing.T) {
	for seed := range uint64(25) {
		var text strings.Builder
		var certain []string
		count, inMain := 0, false
		for line := range strings.Lines(solgen.Generate(seed, solgen.Options{Size: 1})) {
			isOutermost := inMain && len(line)-len(strings.TrimLeft(line, " ")) == 4
			runs := isOutermost && !strings.Contains(line, "(if ") && !strings.Contains(line, "else")
			for word := range strings.SplitAfterSeq(line, " ") {
				if text.WriteString(word); len(word) > 1 && strings.HasSuffix(word, " ") {
					count++
					comment := fmt.Sprintf("(* #%d *)", count)
					if text.WriteString(comment + " "); runs {
						certain = append(certain, comment)
					}
				}
			}
			inMain = inMain || strings.Contains(line, "method run")
		}
		after, _, err := solSubject(text.String()).keepsPromises(parseFlags(t, "--analysis 0cfa --passes all"))
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		left := slices.Sorted(slices.Values(numberedComment.FindAllString(after.given[0].Text, -1)))
		lost := slices.DeleteFunc(certain, func(comment string) bool { return slices.Contains(left, comment) })
		if doubled := len(left) - len(slices.Compact(left)); doubled > 0 || len(lost) > 0 {
			t.Errorf("seed %d: %d comments are doubled, and these are lost: %v", seed, doubled, lost)
		}
	}
}

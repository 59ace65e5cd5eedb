package optimize

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"sort"

	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/transform"
)

// The limits of a verification.
const (
	DefaultVerifySteps = 20_000_000
	stepAllowance      = 2        // the result may take so many times the limit of the original
	maxRecording       = 64 << 20 // bytes of input, and of output
)

// A verification is what two runs that agreed have shown.
type verification struct {
	input, output int // in bytes
	trapped       bool
	// reached counts the edits in code that the original ran, of all that were made.
	reached, edits int
}

func verifyAndTell(console report.Console, before, after project.Program, edits []transform.Edit) error {
	v, err := verify(before, after, edits, console.In)
	if err == nil {
		fmt.Fprintf(console.Err, "verified %s: %s\n", before.Name(), v)
	}
	return err
}

func (v verification) String() string {
	output, end := "print nothing", "finish"
	if v.output > 0 {
		output = "print the same " + report.Count(v.output, "byte")
	}
	if v.trapped {
		end = "trap"
	}
	return fmt.Sprintf("on %s of input, the original and the result both %s and %s; the run reached %d of %s",
		report.Count(v.input, "byte"), output, end, v.reached, report.Count(v.edits, "edit"))
}

// verify runs a program and its rewritten form on the same input. It fails unless they print the
// same, and both trap or neither does.
func verify(before, after project.Program, edits []transform.Edit, stdin io.Reader) (verification, error) {
	// Only what the first run asks for is read, so a program without input does not wait for any.
	var consumed, want, got recording
	ran := coverage{}
	wantEnd, err := before.Run(io.TeeReader(stdin, &consumed), &want, ran.add)
	if err := whyUnfinished(err, before.MaxSteps, &consumed, &want); err != nil {
		return verification{}, fmt.Errorf("nothing is written, since --verify %s", err.Error())
	}
	v := verification{
		input: len(consumed.data), output: len(want.data), trapped: wantEnd.Trap != nil,
		reached: ran.count(edits), edits: len(edits),
	}
	after.MaxSteps = stepAllowance * before.MaxSteps
	gotEnd, err := after.Run(bytes.NewReader(consumed.data), &got, nil)
	difference := ""
	switch {
	case err != nil:
		difference = "it cannot be run: " + err.Error()
	case !bytes.Equal(want.data, got.data):
		difference = fmt.Sprintf("its output differs on line %d", firstDifferingLine(want.data, got.data))
	case wantEnd.Trap == nil && gotEnd.Trap != nil:
		difference = "it traps: " + gotEnd.Trap.Error()
	case wantEnd.Trap != nil && gotEnd.Trap == nil:
		difference = "it lost a trap: " + wantEnd.Trap.Error()
	default:
		return v, nil
	}
	return v, fmt.Errorf("nothing is written, since the result does not behave like the original: %s", difference)
}

// whyUnfinished returns an error if the original neither ended nor trapped.
func whyUnfinished(err error, steps int64, input, output *recording) error {
	const advice = "give it input on which it ends"
	switch {
	case input.full:
		return fmt.Errorf("stopped the program at the limit of %d MiB of input; %s sooner", maxRecording>>20, advice)
	case output.full:
		return fmt.Errorf("stopped the program at the limit of %d MiB of output; %s", maxRecording>>20, advice)
	case errors.Is(err, oberon.ErrSteps):
		return fmt.Errorf("stopped the program at the limit of %d steps; %s, or raise --verify-steps", steps, advice)
	case err != nil:
		return fmt.Errorf("cannot run the program: %w", err)
	}
	return nil
}

// A recording keeps what a run reads or prints, up to a limit.
type recording struct {
	data []byte
	full bool
}

func (r *recording) Write(data []byte) (int, error) {
	if r.full = r.full || len(r.data)+len(data) > maxRecording; r.full {
		return 0, fmt.Errorf("it is more than %d MiB", maxRecording>>20)
	}
	r.data = append(r.data, data...)
	return len(data), nil
}

func firstDifferingLine(a, b []byte) int {
	same := 0
	for same < min(len(a), len(b)) && a[same] == b[same] {
		same++
	}
	return bytes.Count(a[:same], []byte("\n")) + 1
}

// A coverage is the set of pieces of text that a run started.
type coverage map[excerpt]struct{}

type excerpt struct {
	file *source.File
	source.Span
}

func (c coverage) add(file *source.File, text source.Span) { c[excerpt{file, text}] = struct{}{} }

// count returns how many of some edits lie in text that ran. The edits are sorted by position.
func (c coverage) count(edits []transform.Edit) int {
	firstFrom := func(file *source.File, offset int) int {
		at := file.Position(offset)
		return sort.Search(len(edits), func(i int) bool { return edits[i].Position.Compare(at) >= 0 })
	}
	reached := map[int]bool{}
	for text := range c {
		for i := firstFrom(text.file, text.Pos); i < firstFrom(text.file, text.End); i++ {
			reached[i] = true
		}
	}
	return len(reached)
}

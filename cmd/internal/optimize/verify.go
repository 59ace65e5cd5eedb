package optimize

import (
	"bytes"
	"fmt"
	"io"

	"github.com/typeflow/typeflow/cmd/internal/project"
)

// verify runs a program and its rewritten form on the same input. It fails unless they print the
// same, and both trap or neither does.
func verify(before, after project.Program, stdin io.Reader) error {
	// Only what the first run asks for is read, so a program without input does not wait for any.
	var consumed, want, got bytes.Buffer
	wantEnd, err := before.Run(io.TeeReader(stdin, &consumed), &want)
	if err != nil {
		return fmt.Errorf("nothing is written, since --verify cannot run the program: %s", err.Error())
	}
	gotEnd, err := after.Run(&consumed, &got)
	difference := ""
	switch {
	case err != nil:
		difference = "it cannot be run: " + err.Error()
	case !bytes.Equal(want.Bytes(), got.Bytes()):
		difference = fmt.Sprintf("its output differs on line %d", firstDifferingLine(want.Bytes(), got.Bytes()))
	case wantEnd.Trap == nil && gotEnd.Trap != nil:
		difference = "it traps: " + gotEnd.Trap.Error()
	case wantEnd.Trap != nil && gotEnd.Trap == nil:
		difference = "it lost a trap: " + wantEnd.Trap.Error()
	default:
		return nil
	}
	return fmt.Errorf("nothing is written, since the rewritten program does not behave like the original: %s", difference)
}

func firstDifferingLine(a, b []byte) int {
	same := 0
	for same < min(len(a), len(b)) && a[same] == b[same] {
		same++
	}
	return bytes.Count(a[:same], []byte("\n")) + 1
}

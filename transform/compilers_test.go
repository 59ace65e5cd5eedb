package transform_test

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/typeflow/typeflow/oberon/types"
)

var compilers = flag.String("compilers", "", "also compare programs under these, from PATH: voc,obc")

// underCompilers compares two programs as real compilers build them, if the flag names any.
// A compiler that refuses the original has no say.
func underCompilers(t *testing.T, before, after subject) error {
	for compiler := range strings.FieldsFuncSeq(*compilers, func(r rune) bool { return r == ',' }) {
		if before.isSOL() || compiler == "voc" && before.config.Dialect == types.Oberon07 {
			continue
		}
		want, err := compileAndRun(t, compiler, before)
		if err != nil {
			t.Logf("%s has no say: %v", compiler, err)
			continue
		}
		got, err := compileAndRun(t, compiler, after)
		if err != nil {
			return err
		}
		if got != want {
			return fmt.Errorf("under %s the rewritten program behaves differently:\n got %+v\nwant %+v", compiler, got, want)
		}
	}
	return nil
}

// trapMessage is what voc's programs print on standard output when they trap.
var trapMessage = regexp.MustCompile(`(Terminated by|Assertion failure|NIL access).*\n`)

func compileAndRun(t *testing.T, compiler string, s subject) (behaviour, error) {
	folder := t.TempDir()
	suffix, args := ".Mod", []string{"-fF"}
	if compiler == "obc" {
		suffix, args = ".m", []string{"-w", "-j0", "-o", "Main"} // its JIT crashes on some valid programs
	}
	if s.config.Dialect == types.Oberon07 {
		args = append(args, "-07")
	}
	for _, file := range slices.Concat(s.given, s.unseen) {
		name := strings.TrimSuffix(file.Path, ".Mod") + suffix
		if err := os.WriteFile(filepath.Join(folder, name), []byte(file.Text), 0o666); err != nil {
			return behaviour{}, err
		}
		args = append(args, name)
	}
	if compiler == "voc" {
		args = append(args, "-M")
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	build := exec.CommandContext(ctx, compiler, args...)
	build.Dir = folder
	if log, err := build.CombinedOutput(); err != nil {
		return behaviour{}, fmt.Errorf("%s: %w\n%s", compiler, err, log)
	}
	var output bytes.Buffer
	run := exec.CommandContext(ctx, filepath.Join(folder, "Main"))
	run.Stdin, run.Stdout = strings.NewReader(s.stdin), &output
	err := run.Run()
	if run.ProcessState == nil {
		return behaviour{}, err
	}
	return behaviour{trapMessage.ReplaceAllString(output.String(), ""), err != nil}, ctx.Err()
}

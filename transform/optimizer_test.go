package transform_test

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
)

var binary = flag.String("binary", "", "test this typeflow command, in place of the code of this tree")

var binaryHelp = sync.OnceValue(func() string {
	help, _ := exec.Command(*binary, "optimize", "--help").Output() // if it fails, so does each trial
	return string(help)
})

// optimizerTakes reports whether the optimizer under test has a flag.
func optimizerTakes(flag string) bool { return *binary == "" || strings.Contains(binaryHelp(), flag) }

// optimizeOnce returns a subject as the optimizer under test rewrites it.
func optimizeOnce(t *testing.T, s subject, flags string) (after subject, found *fault) {
	const failure = "the optimizer fails"
	if *binary != "" {
		after, err := optimizeOutside(s, flags)
		if err != nil {
			return s, newFault(failure, "%v", err)
		}
		return after, nil
	}
	after, result, err := s.optimize(parseFlags(t, flags))
	switch {
	case err != nil:
		return s, newFault(failure, "%v", err)
	case len(result.Rejected) > 0:
		return s, newFault("the validator rejects a step", "%+v", result.Rejected[0])
	case len(result.Kept) > result.ChecksBefore:
		return s, newFault("the checks grow", "%d became %d", result.ChecksBefore, len(result.Kept))
	}
	return after, nil
}

func optimizeOutside(s subject, flags string) (subject, error) {
	folder, err := os.MkdirTemp("", "typeflow")
	if err != nil {
		return s, err
	}
	defer func() { _ = os.RemoveAll(folder) }() // what is left there does no harm
	args := slices.Concat([]string{"optimize", "-w", "."}, strings.Fields(flags), s.languageFlags())
	if _, err := writeFiles(folder, ".Mod", s.given); err != nil {
		return s, err
	}
	if err := runTool(folder, *binary, args...); err != nil {
		return s, err
	}
	rewritten := make([]*source.File, len(s.given))
	for i, file := range s.given {
		text, err := os.ReadFile(filepath.Join(folder, file.Path))
		if err != nil {
			return s, err
		}
		rewritten[i] = file.WithText(string(text))
	}
	s.given = rewritten
	return s, nil
}

func (s subject) languageFlags() (args []string) {
	if s.config.Dialect != types.DetectDialect {
		args = append(args, "--dialect", s.config.Dialect.String())
	}
	if s.config.Sizes != types.DefaultSizes {
		args = append(args, "--sizes", s.config.Sizes.String())
	}
	return args
}

// interpreted runs the program with the interpreter under test, which may use a folder for its files.
func (tr trial) interpreted(folder string) ([]behaviour, error) {
	if *binary == "" {
		return tr.behavioursOf(oberon.Check(tr.files(), tr.config))
	}
	names, err := writeFiles(folder, ".Mod", tr.files())
	if err != nil {
		return nil, err
	}
	args := append([]string{"run", "--main", tr.mainModule()}, tr.languageFlags()...)
	for _, name := range names {
		args = append(args, filepath.Join(folder, name))
	}
	return tr.behavioursOfCommand(*binary, args...)
}

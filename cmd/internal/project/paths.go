package project

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
)

// walk visits the files under a path, hidden and excluded ones aside, while visit returns true.
// It reports whether all folders could be listed.
func walk(root string, exclude []string, visit func(path string) bool) bool {
	if info, err := os.Stat(root); err == nil && info.IsDir() {
		root += string(filepath.Separator) // which makes the walk follow a link
	}
	return nil == filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		switch skipped := path != root && strings.HasPrefix(entry.Name(), ".") || oberon.IsExcluded(path, exclude); {
		case skipped && entry.IsDir():
			return filepath.SkipDir
		case !skipped && !entry.IsDir() && !visit(path):
			return filepath.SkipAll
		}
		return nil
	})
}

func isSOL(path string) bool { return strings.EqualFold(filepath.Ext(path), ".sol") }

// splitByLanguage returns the SOL files among some paths and under them, and the paths that are
// left for Oberon. A path with no source at all is among those, to be reported there.
func splitByLanguage(paths []string, config oberon.Config) (solFiles, oberonPaths []string) {
	for _, root := range paths {
		hasSOL, hasOberon := false, false
		visit := func(path string) bool {
			hasSOL, hasOberon = hasSOL || isSOL(path), hasOberon || oberon.IsSource(path)
			if isSOL(path) && !slices.Contains(solFiles, path) {
				solFiles = append(solFiles, path)
			}
			return true
		}
		if config.Overlay[root] != nil {
			visit(root)
		} else if !walk(root, config.Exclude, visit) {
			hasOberon = true // its loader meets the error too
		}
		if hasOberon || !hasSOL {
			oberonPaths = append(oberonPaths, filepath.Clean(root))
		}
	}
	return solFiles, oberonPaths
}

// earlierResults returns globs for the files in the output folder that have the name of a source outside it.
func (c Config) earlierResults(paths []string) (globs []string) {
	if c.Output == "" {
		return nil
	}
	output := RealPath(c.Output)
	var inside []string
	outside := map[string]bool{}
	for _, root := range paths {
		isGiven := strings.HasPrefix(RealPath(root)+string(filepath.Separator), output+string(filepath.Separator))
		walk(root, c.Exclude, func(path string) bool {
			if !isGiven && CommonFolder(output, RealPath(filepath.Dir(path))) == output {
				inside = append(inside, path)
			} else {
				outside[filepath.Base(path)] = true
			}
			return true
		})
	}
	for _, path := range inside {
		if outside[filepath.Base(path)] {
			globs = append(globs, Literal(path))
		}
	}
	return globs
}

// Literal returns the glob that matches just one path.
func Literal(path string) string {
	return strings.NewReplacer("*", "[*]", "?", "[?]", "[", "[[]").Replace(path)
}

// stdinPath stands for the standard input among the paths.
const stdinPath = "-"

// readStdin reads one module or SOL program, and names it by its language. The keywords of SOL are in lower case.
func readStdin(in io.Reader, encoding source.Encoding) (*source.File, error) {
	const limit = 1 << 25 // more than Decode takes
	data, err := io.ReadAll(io.LimitReader(in, limit))
	if err != nil {
		return nil, fmt.Errorf("the standard input cannot be read: %w", err)
	}
	file, err := encoding.Decode("stdin.Mod", data)
	if err != nil {
		return nil, err
	}
	isOberon := regexp.MustCompile(`\bEND\s*\w*\s*\.|(?m:^\s*(MODULE|DEFINITION)\b)|(?i:\bmodule\s+\w+\s*;)`)
	if !isOberon.MatchString(file.Text) {
		file.Path = "stdin.sol"
	}
	return file, nil
}

package project

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/transform"
)

const (
	settingsName    = "typeflow.toml"
	settingsVersion = 1
)

// settings are what a typeflow.toml says. Its paths are relative to its own folder.
type settings struct {
	sources, imports, exclude, main    list
	closed                             *bool
	compiler, encoding, dialect, sizes string
	rules                              []transform.Rule
	baseline                           string
}

// A list is written as an array of strings, or as one string.
type list []string

// UnmarshalTOML is called by the decoder.
func (l *list) UnmarshalTOML(value any) error {
	items, isArray := value.([]any)
	if !isArray {
		items = []any{value}
	}
	for _, item := range items {
		text, ok := item.(string)
		if !ok {
			return errors.New("not a string")
		}
		*l = append(*l, text)
	}
	return nil
}

// withSettings fills in what the command line leaves open from a typeflow.toml: that of the folder that is the
// only path or else that of the working folder. It returns the paths to read.
func (c Config) withSettings(paths []string) (Config, []string, error) {
	folder, isProjectFolder := ".", len(paths) == 0
	if len(paths) == 1 && HasSettings(paths[0]) {
		folder, isProjectFolder = paths[0], true
	}
	path := filepath.Join(folder, settingsName)
	if !isFile(path) || c.Detached && !isProjectFolder {
		if len(paths) == 0 {
			return c, nil, ErrNoPath
		}
		return c, paths, nil
	}
	file, err := source.Read(path)
	if err != nil {
		return c, nil, err
	}
	s, err := parseSettings(file)
	if err != nil {
		return c, nil, err
	}
	if isProjectFolder {
		paths = orElse(s.sources.under(folder), []string{folder})
	}
	if c.Mains == nil && c.Closed == nil { // together they say how the program is closed
		c.Mains, c.Closed = s.main, s.closed
	} else if c.Closed != nil && !*c.Closed {
		c.Mains = orElse(c.Mains, s.main)
	}
	c.Include, c.Exclude = orElse(c.Include, s.imports.under(folder)), orElse(c.Exclude, s.exclude)
	c.Compiler, c.Encoding = cmp.Or(c.Compiler, s.compiler), cmp.Or(c.Encoding, s.encoding)
	c.Dialect, c.Sizes = cmp.Or(c.Dialect, s.dialect), cmp.Or(c.Sizes, s.sizes)
	c.rules = s.rules
	if s.baseline != "" {
		c.baseline = list{s.baseline}.under(folder)[0]
	}
	return c, paths, nil
}

// HasSettings reports whether a folder has a typeflow.toml.
func HasSettings(folder string) bool { return isFile(filepath.Join(folder, settingsName)) }

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

func orElse(first, second []string) []string {
	if len(first) > 0 {
		return first
	}
	return second
}

func (l list) under(folder string) (paths []string) {
	for _, path := range l {
		if !filepath.IsAbs(path) {
			path = filepath.Join(folder, path)
		}
		paths = append(paths, path)
	}
	return paths
}

// A key is one that the file may have.
type key struct {
	decode func(toml.Primitive) error
	takes  string // what its value is, for a message
}

// parseSettings returns the settings of a file. The error is a source.Diagnostic.
func parseSettings(file *source.File) (*settings, error) {
	var values map[string]toml.Primitive
	meta, err := toml.Decode(file.Text, &values)
	if syntax, ok := errors.AsType[toml.ParseError](err); ok {
		return nil, source.Diagnostic{File: file, Offset: syntax.Position.Start, Message: syntax.Message}
	} else if err != nil {
		return nil, source.Diagnostic{File: file, Message: err.Error()}
	}
	var version int
	if !meta.IsDefined("version") {
		return nil, errorAt(file, "version", "the file must start with the line: version = %d", settingsVersion)
	} else if meta.PrimitiveDecode(values["version"], &version) != nil || version != settingsVersion {
		return nil, errorAt(file, "version", "this typeflow reads only version = %d", settingsVersion)
	}
	s := &settings{}
	keys := s.keys(&meta)
	for _, path := range meta.Keys() {
		name := path[0]
		if k, known := keys[name]; !known && name != "version" {
			return nil, errorAt(file, name, "the key %q is not known; the keys are version, %s", name, choices(keys))
		} else if known && k.decode(values[name]) != nil {
			return nil, errorAt(file, name, "%s takes %s", name, k.takes)
		}
	}
	return s, nil
}

func (s *settings) keys(meta *toml.MetaData) map[string]key {
	names := func(into *list, what string) key {
		return key{func(value toml.Primitive) error { return meta.PrimitiveDecode(value, into) }, what}
	}
	word := func(into *string, words string, isValid func() bool) key {
		return key{func(value toml.Primitive) error {
			if err := meta.PrimitiveDecode(value, into); err != nil || isValid() {
				return err
			}
			return errors.New("not among the words")
		}, "one of these, in quotes: " + words}
	}
	return map[string]key{
		"sources": names(&s.sources, `a list of files and folders, such as ["src"]`),
		"imports": names(&s.imports, `a list of folders, such as ["lib"]`),
		"exclude": names(&s.exclude, `a list of globs, such as ["Test*"]`),
		"main":    names(&s.main, `a module or a list of them, such as "App"`),
		"closed":  {func(v toml.Primitive) error { return meta.PrimitiveDecode(v, &s.closed) }, "true or false"},
		"baseline": {
			func(v toml.Primitive) error { return meta.PrimitiveDecode(v, &s.baseline) },
			`a file, such as "known.json"`,
		},
		"rules": {func(value toml.Primitive) (err error) {
			var words list
			if err = meta.PrimitiveDecode(value, &words); err == nil {
				s.rules, err = ParseRules(strings.Join(words, ","))
			}
			return err
		}, "one of these in quotes, or a list of them: " + strings.Join(RuleNames(), ", ")},
		"dialect": word(&s.dialect, choices(dialects), func() bool { return dialects[s.dialect] != 0 }),
		"sizes":   word(&s.sizes, choices(sizes), func() bool { return sizes[s.sizes] != 0 }),
		"compiler": word(&s.compiler, compiler.All.String(), func() bool {
			_, err := compiler.Named(s.compiler)
			return err == nil
		}),
		"encoding": word(&s.encoding, strings.Join(source.EncodingNames(), ", "), func() bool {
			_, err := source.EncodingNamed(s.encoding)
			return err == nil
		}),
	}
}

func choices[Value any](byName map[string]Value) string {
	return strings.Join(slices.Sorted(maps.Keys(byName)), ", ")
}

// errorAt returns an error at the line of a key, which the decoder does not tell.
func errorAt(file *source.File, key, format string, args ...any) error {
	d := source.Diagnostic{File: file, Message: fmt.Sprintf(format, args...)}
	line := regexp.MustCompile(`(?m)^[ \t\["']*(` + regexp.QuoteMeta(key) + `)[ \t"']*[=.\]]`)
	if found := line.FindStringSubmatchIndex(file.Text); found != nil {
		d.Offset = found[2]
	}
	return d
}

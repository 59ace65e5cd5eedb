package project

import (
	"errors"
	"unicode/utf8"

	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform"
)

// A Config says how to read the paths of a command line. What it leaves empty, typeflow.toml may fill in.
type Config struct {
	Dialect, Sizes     string
	Compiler, Encoding string
	Mains              []string
	Closed             *bool
	Include, Exclude   []string
	// rules are those of typeflow.toml. The flag goes with the other options of a rewrite, and comes first.
	rules []transform.Rule
	// baseline is that of typeflow.toml, likewise.
	baseline string

	// Output is the folder that results are written to. Copies that an earlier run left there are not read.
	Output string
	// InPlace says that the sources are to be written.
	InPlace bool
	// Overlay holds texts that take the place of files, by the paths under which those are loaded. Each is read,
	// also if no path leads to it.
	Overlay map[string]string

	// Detached says that the working folder is not the project's, so its typeflow.toml does not count.
	Detached bool

	KeepGoing bool
	// NeedsImports makes a missing module an error, and not a warning.
	NeedsImports bool
	// ToRun takes, of the variants of a module, the file that is named after it.
	ToRun  bool
	Detail Detail
}

// ErrNoPath says that neither the command line nor a typeflow.toml names anything to read.
var ErrNoPath error = exit.UsageError{Err: errors.New("name at least one file or folder, or write a " + settingsName)}

var (
	dialects = map[string]types.Dialect{
		"oberon2": types.Oberon2, "oberon07": types.Oberon07, "cp": types.ComponentPascal,
	}
	sizes = map[string]types.Sizes{"classic": types.Classic, "wide": types.Wide}
)

// oberon returns the part of the configuration that the front end for Oberon takes.
func (c Config) oberon() (config oberon.Config, err error) {
	config = oberon.Config{
		Dialect: dialects[c.Dialect], Sizes: sizes[c.Sizes], Include: c.Include, Exclude: c.Exclude,
		Installed: true, AllVariants: !c.ToRun, Overlay: map[string]*source.File{},
	}
	if c.Compiler != "" {
		config.Compilers, err = compiler.Named(c.Compiler)
	}
	if c.Encoding != "" && err == nil {
		config.Encoding, err = source.EncodingNamed(c.Encoding)
	}
	if err != nil {
		return config, exit.UsageError{Err: err}
	}
	for path, text := range c.Overlay {
		config.Overlay[path] = overlay(path, text, config.Encoding)
	}
	return config, nil
}

// overlay gives a text the encoding in which it would be saved, since that decides how long its strings are.
func overlay(path, text string, named source.Encoding) *source.File {
	saved, err := named.Read(path)
	isASCII := err == nil && saved.Encoding == source.UTF8 && utf8.RuneCountInString(saved.Text) == len(saved.Text)
	if err != nil || isASCII {
		return &source.File{Path: path, Text: text, Encoding: named}
	}
	return saved.WithText(text)
}

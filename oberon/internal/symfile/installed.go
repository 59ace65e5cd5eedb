package symfile

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/typeflow/typeflow/oberon/compiler"
)

// A Library is a folder of symbol files that comes with an installed compiler, or of DEFINITIONs that are built in.
type Library struct {
	Compiler *compiler.Compiler
	Folder   string
	Wide     bool // it was compiled with an INTEGER of 32 bits
}

// Path returns where the symbol file of a module would be.
func (l Library) Path(module string) string {
	if l.Compiler.Definitions {
		return l.Folder + "/" + module + ".Def"
	}
	return filepath.Join(l.Folder, module+l.Compiler.Installation.Suffix)
}

// Has reports whether the library holds a module. The zero Library holds none.
func (l Library) Has(module string) bool {
	if l.Compiler == nil {
		return false
	}
	if l.Compiler.Definitions {
		return l.Definition(module) != nil
	}
	info, err := os.Stat(l.Path(module))
	return err == nil && info.Mode().IsRegular()
}

// Installed returns the libraries of those of some compilers that are on PATH. No compiler is run.
func Installed(compilers compiler.Set) (libraries []Library) {
	for c := range compilers.Rows() {
		if c.Installation != nil {
			libraries = append(libraries, librariesOf(c)...)
		}
	}
	return libraries
}

func librariesOf(c *compiler.Compiler) []Library {
	for _, root := range rootsOf(c.Installation) {
		var libraries []Library
		for _, library := range c.Installation.Libraries {
			libraries = append(libraries, Library{c, filepath.Join(root, library.Folder), library.IntegerBits == 32})
		}
		if libraries[0].Has("Files") { // which every system has
			return libraries
		}
	}
	return nil
}

// rootsOf returns the folders in which a compiler may be installed, or none if it is not on PATH.
func rootsOf(installation *compiler.Installation) (roots []string) {
	command, err := exec.LookPath(installation.Command)
	if err != nil {
		return nil
	}
	if target, err := filepath.EvalSymlinks(command); err == nil {
		command = target
	}
	if root := assigned(command, installation.Variable); root != "" {
		roots = append(roots, root)
	}
	for _, root := range installation.Roots {
		if !filepath.IsAbs(root) {
			root = filepath.Join(filepath.Dir(command), root)
		}
		roots = append(roots, root)
	}
	return roots
}

// assigned returns the first value that a shell script gives a variable, or "".
func assigned(script, variable string) string {
	if variable == "" {
		return ""
	}
	text, _ := os.ReadFile(script) // an unreadable script assigns nothing
	values := map[string]string{}
	for line := range strings.Lines(string(text)) {
		name, value, _ := strings.Cut(strings.TrimSpace(line), "=")
		values[name] = os.Expand(strings.Trim(value, `"`), func(name string) string { return values[name] })
		if name == variable {
			break
		}
	}
	return values[variable]
}

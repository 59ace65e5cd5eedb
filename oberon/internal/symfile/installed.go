package symfile

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// A Library is the folder of symbol files that comes with an installed compiler.
type Library struct {
	Compiler string // its name in the table of compilers
	Folder   string
	Suffix   string
	Wide     bool // it was compiled with an INTEGER of 32 bits
}

// Path returns where the symbol file of a module would be.
func (l Library) Path(module string) string { return filepath.Join(l.Folder, module+l.Suffix) }

// Has reports whether the library holds a module.
func (l Library) Has(module string) bool {
	info, err := os.Stat(l.Path(module))
	return err == nil && info.Mode().IsRegular()
}

// Installed returns the libraries of the voc and the obc on PATH. Neither compiler is run.
func Installed() []Library { return append(vocLibraries(), obcLibraries()...) }

// onPath returns the file of a command, with links followed, or "".
func onPath(command string) string {
	path, err := exec.LookPath(command)
	if err != nil {
		return ""
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

// vocLibraries looks where voc does: beside its binary, above that, and where it is installed by default.
// It keeps one library for its option -O2, and one for -OC.
func vocLibraries() []Library {
	binary := onPath("voc")
	if binary == "" {
		return nil
	}
	bin := filepath.Dir(binary)
	for _, root := range []string{filepath.Join(bin, "voc.d"), filepath.Dir(bin), "/opt/voc", "/usr/local/share/voc"} {
		classic := Library{Compiler: "voc", Folder: filepath.Join(root, "2", "sym"), Suffix: VocSuffix}
		wide := Library{Compiler: "voc", Folder: filepath.Join(root, "C", "sym"), Suffix: VocSuffix, Wide: true}
		if classic.Has("Files") {
			return []Library{classic, wide}
		}
	}
	return nil
}

func obcLibraries() []Library {
	script := onPath("obc")
	if script == "" {
		return nil
	}
	prefix := filepath.Dir(filepath.Dir(script))
	for _, folder := range []string{obcFolder(script), filepath.Join(prefix, "lib", "obc")} {
		if library := (Library{"obc", folder, ObcSuffix, true}); folder != "" && library.Has("Files") {
			return []Library{library}
		}
	}
	return nil
}

// obcFolder reads the library's folder from the assignments that open obc's shell script.
func obcFolder(script string) string {
	text, _ := os.ReadFile(script) // an unreadable script names no folder
	values := map[string]string{}
	for line := range strings.Lines(string(text)) {
		name, value, _ := strings.Cut(strings.TrimSpace(line), "=")
		values[name] = os.Expand(strings.Trim(value, `"`), func(name string) string { return values[name] })
		if name == "LIBDIR" {
			return values["ROOT"] + values[name]
		}
	}
	return ""
}

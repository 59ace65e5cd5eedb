package oberon_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/internal/symfile"
	"github.com/typeflow/typeflow/oberon/types"
)

func symbolFile(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("internal", "symfile", "testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// install lays out a voc and an obc whose libraries hold the modules Base and Tree, and puts only them on PATH.
func install(t *testing.T, files map[string]string) {
	for _, name := range []string{"Base", "Tree"} {
		files["voc/2/sym/"+name+".sym"] = symbolFile(t, name+".sym")
		files["share/obc/"+name+".k"] = symbolFile(t, name+".k")
	}
	files["voc/2/sym/Files.sym"], files["share/obc/Files.k"], files["voc/bin/voc"] = "", "", ""
	files["bin/obc"] = "#!/bin/sh\nprefix=share\nLIBDIR=${prefix}/obc\n"
	enterFolder(t, files)
	var path []string
	for _, command := range []string{"voc/bin/voc", "bin/obc"} {
		folder, _ := filepath.Abs(filepath.Dir(command))
		if err := os.Chmod(command, 0o755); err != nil {
			t.Fatal(err)
		}
		path = append(path, folder)
	}
	t.Setenv("PATH", strings.Join(path, string(filepath.ListSeparator)))
}

func TestSymbolFiles(t *testing.T) {
	const user = "IMPORT Tree, Base; VAR l: Tree.Leaf; n: Base.Node; BEGIN l := Tree.New(); n := l; n.Show(Base.max);"
	obc, _ := compiler.Named("obc")
	xds, _ := compiler.Named("xds")
	installed := oberon.Config{Installed: true}
	for _, test := range []struct {
		name, body, want, library, message string
		config                             oberon.Config
	}{
		{name: "folder", body: user, want: "[Base] [Tree] A", config: oberon.Config{Include: []string{"share"}}},
		{name: "installed", body: user, want: "[Base] [Tree] A", library: "voc", config: installed},
		{name: "not asked for", body: user, want: "A", message: "Tree is not found"},
		{
			name: "the one that fits", body: user + "n.Show(100000)", want: "[Base] [Tree] A", library: "obc",
			config: installed,
		},
		{name: "the one that is named", body: user, want: "[Base] [Tree] A", library: "obc",
			config: oberon.Config{Installed: true, Compilers: obc}},
		{name: "another is named", body: user, want: "A", message: "Tree is not found",
			config: oberon.Config{Installed: true, Compilers: xds}},
		{
			name: "a mistake", body: user + "n.key := 1", want: "!src/A.Mod", library: "voc", message: "read-only",
			config: installed,
		},
		{name: "a namesake", body: "IMPORT Base; BEGIN Base.Open; Base.Close", want: "A",
			message: "voc's library does not fit",
			config:  installed},
		{name: "cut short", body: "IMPORT Base;", want: "[Base] A",
			message: "cut/Base.sym:1:1: the symbol file is cut short",
			config:  oberon.Config{Include: []string{"cut"}}},
		{name: "renamed", body: "IMPORT Other;", want: "[Other] A", message: "that of module Base, not Other",
			config: oberon.Config{Include: []string{"cut"}}},
	} {
		t.Run(test.name, func(t *testing.T) {
			base := symbolFile(t, "Base.sym")
			install(t, map[string]string{
				"src/A.Mod": moduleText("A", test.body), "cut/Base.sym": base[:40], "cut/Other.sym": base,
			})
			p, err := oberon.Load([]string{"src"}, test.config)
			if err != nil {
				t.Fatal(err)
			}
			if got := outline(p); got != "oberon2 "+test.want || p.Library.Compiler != test.library {
				t.Errorf("got %s from %q, want %s from %q", got, p.Library.Compiler, test.want, test.library)
			}
			if got := p.Diagnostics.Error(); !strings.Contains(got, test.message) || test.message == "" && got != "" {
				t.Errorf("got diagnostics %q, want %q", got, test.message)
			}
		})
	}
}

// TestInstalledLibraries imports every module of the voc and obc on PATH. Each must be read, and leave nothing unknown.
func TestInstalledLibraries(t *testing.T) {
	libraries := symfile.Installed(compiler.All)
	if len(libraries) == 0 {
		t.Skip("neither voc nor obc is on PATH")
	}
	for _, library := range libraries {
		paths, _ := filepath.Glob(library.Path("*"))
		var names []string
		for _, path := range paths {
			if name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)); !strings.ContainsAny(name, "-_") {
				names = append(names, name)
			}
		}
		enterFolder(t, map[string]string{
			"A.Mod": moduleText("A", fmt.Sprintf("IMPORT %s;", strings.Join(names, ", "))),
		})
		owner, _ := compiler.Named(library.Compiler.Name)
		config := oberon.Config{Installed: true, Compilers: owner, Sizes: types.Classic}
		if library.Wide {
			config.Sizes = types.Wide
		}
		p, err := oberon.Load([]string{"A.Mod"}, config)
		if err != nil || len(p.Diagnostics) > 0 || len(p.Modules) != len(names)+1 {
			t.Fatalf("%s: %v %v", library.Folder, err, p.Diagnostics)
		}
		for _, m := range slices.DeleteFunc(p.Modules, func(m *types.Module) bool { return m.Name == "A" }) {
			config := types.Config{Sizes: p.Sizes, Origin: types.Interface, Import: p.Module}
			if _, diagnostics := types.Check(m.Syntax, config); diagnostics.HasErrors() || m.Incomplete {
				t.Errorf("%s: %v", m.File.Path, diagnostics)
			}
		}
		t.Logf("%s: %d modules", library.Folder, len(names))
	}
}

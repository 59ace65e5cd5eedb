package oberon

import (
	"path/filepath"
	"regexp"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/internal/foreign"
)

// BlackBox keeps modules, manuals and forms in documents of one suffix. A subsystem is a folder with one below it for
// each of the three, so that module TextViews is Text/Mod/Views.odc.
const documentSuffix = ".odc"

// isOtherDocument reports whether a file is a BlackBox document that is not meant for the compiler.
func isOtherDocument(path string) bool {
	if !strings.EqualFold(filepath.Ext(path), documentSuffix) {
		return false
	}
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	isIn := func(folder, name string) bool { return strings.EqualFold(filepath.Base(folder), name) }
	folder := filepath.Dir(path)
	if isIn(folder, "Mod") {
		return false
	}
	for _, name := range []string{"Docu", "Rsrc"} {
		if isIn(folder, name) || isIn(filepath.Dir(folder), name) { // translations lie one deeper
			return true
		}
	}
	file, err := source.Read(path) // one that cannot be read is reported
	return err == nil && !startsAsModule.MatchString(foreign.Code(file.Text))
}

var startsAsModule = regexp.MustCompile(`^[\s\x{a0}]*MODULE\b`)

package transform

import (
	"cmp"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
)

// wholeFiles returns each file once, in the order of the paths. The modules of one file are rewritten apart, each
// in a text of the whole file, so here they are put together again.
func (d drafts) wholeFiles() (files []File) {
	byFile := map[*source.File][]*draft{}
	for _, module := range d {
		byFile[module.original] = append(byFile[module.original], module)
	}
	for before, modules := range byFile {
		slices.SortFunc(modules, func(a, b *draft) int { return cmp.Compare(b.extent.Pos, a.extent.Pos) })
		after := modules[0].present
		for _, m := range modules[1:] { // from the last to the first, so that its offsets hold still
			text, following := m.present.Text, len(before.Text)-m.extent.End
			after = after.WithText(text[:len(text)-following] + after.Text[m.extent.End:])
		}
		files = append(files, File{before, after})
	}
	slices.SortFunc(files, func(a, b File) int { return strings.Compare(a.Before.Path, b.Before.Path) })
	return files
}

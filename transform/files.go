package transform

import (
	"cmp"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/types"
)

// wholeFiles returns each file once, in the order of the paths. The modules of one file are rewritten apart, each
// in a text of the whole file, so here they are put together again.
func (d drafts) wholeFiles(originals []*types.Module) (files []File) {
	byFile := map[*source.File][]*types.Module{}
	for _, m := range originals {
		byFile[m.File] = append(byFile[m.File], m)
	}
	for before, modules := range byFile {
		slices.SortFunc(modules, func(a, b *types.Module) int { return cmp.Compare(b.Syntax.Pos, a.Syntax.Pos) })
		after := d[modules[0].Name].present
		for _, m := range modules[1:] { // from the last to the first, so that its offsets hold still
			text, following := d[m.Name].present.Text, len(before.Text)-m.Syntax.End
			after = after.WithText(text[:len(text)-following] + after.Text[m.Syntax.End:])
		}
		files = append(files, File{before, after})
	}
	slices.SortFunc(files, func(a, b File) int { return strings.Compare(a.Before.Path, b.Before.Path) })
	return files
}

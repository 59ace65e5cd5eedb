// Package diff prints rewrites as a unified diff with as few changed lines as can be, in a form that both
// "patch -p0" and "git apply" take.
package diff

import (
	"bytes"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/transform"
	"golang.org/x/sync/errgroup"
)

// contextLines is how many unchanged lines stand before and after a change.
const contextLines = 3

// Print writes the changes to some files as one unified diff. Notes say what stands in the way of applying it.
func Print(console report.Console, files []transform.File) error {
	files = slices.DeleteFunc(slices.Clone(files), func(file transform.File) bool { return !file.Changed() })
	paths := make([]string, len(files))
	for i, file := range files {
		paths[i] = file.Before.Path
	}
	names, elsewhere := patchNames(paths)
	var unpatchable []string
	parts, colours := make([]bytes.Buffer, len(files)), report.PaletteFor(console.Out)
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for i, file := range files {
		textOf := func(file *source.File) string { return string(file.Bytes()) }
		patchable := isPatchable(file.Before)
		if !patchable {
			unpatchable = append(unpatchable, file.Before.Path)
		}
		if !patchable || report.IsTerminal(console.Out) {
			textOf = readableText
		}
		workers.Go(func() error {
			printer{&parts[i], colours}.file(names[i], textOf(file.Before), textOf(file.After))
			return nil
		})
	}
	err := workers.Wait()
	for i := 0; i < len(parts) && err == nil; i++ {
		_, err = parts[i].WriteTo(report.Verbatim(console.Out))
	}
	if elsewhere != "" {
		console.Notes("the diff is to be applied in " + elsewhere + ", since patch and git never leave their folder")
	}
	if len(unpatchable) > 0 {
		console.Notes("the diff of " + report.Abridge(unpatchable) + " is for reading only, " +
			"since patch needs plain text with line feeds; -w or -o writes the result")
	}
	return err
}

func isPatchable(file *source.File) bool {
	wide := file.Encoding == source.UTF16LE || file.Encoding == source.UTF16BE
	return !wide && !file.Encoding.HasAttributes() && file.Newline() != "\r"
}

func readableText(file *source.File) string {
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(file.Text)
}

// A printer makes the part of the diff that is about one file.
type printer struct {
	*bytes.Buffer
	colours report.Palette
}

func (w printer) file(name, oldText, newText string) {
	before, after := linesOf(oldText), linesOf(newText)
	fmt.Fprintln(w, w.colours.Paint(report.Bold, "--- "+name))
	fmt.Fprintln(w, w.colours.Paint(report.Bold, "+++ "+name))
	for changes := Lines(before, after); len(changes) > 0; {
		n := 1
		for n < len(changes) && sharesContext(changes[n-1], changes[n]) {
			n++
		}
		w.hunk(changes[:n], before, after)
		changes = changes[n:]
	}
}

func linesOf(text string) []string {
	return slices.AppendSeq(make([]string, 0, strings.Count(text, "\n")+1), strings.Lines(text))
}

func sharesContext(first, second Change) bool {
	return second.Old-(first.Old+first.Removed) <= 2*contextLines
}

func (w printer) hunk(changes []Change, before, after []string) {
	first, last := changes[0], changes[len(changes)-1]
	lead, trail := min(contextLines, first.Old), min(contextLines, len(before)-last.Old-last.Removed)
	line, end := first.Old-lead, last.Old+last.Removed+trail
	heading := fmt.Sprintf("@@ -%s +%s @@", lineRange(line, end), lineRange(first.New-lead, last.New+last.Added+trail))
	fmt.Fprintln(w, w.colours.Paint(report.Cyan, heading))
	for _, change := range changes {
		w.lines(" ", "", before[line:change.Old])
		w.lines("-", report.Red, before[change.Old:][:change.Removed])
		w.lines("+", report.Green, after[change.New:][:change.Added])
		line = change.Old + change.Removed
	}
	w.lines(" ", "", before[line:end])
}

// lineRange counts from 1. An empty range is named by the line before it.
func lineRange(start, end int) string { return fmt.Sprintf("%d,%d", min(start+1, end), end-start) }

func (w printer) lines(mark string, colour report.Colour, lines []string) {
	for _, line := range lines {
		text, ended := strings.CutSuffix(line, "\n")
		fmt.Fprintln(w, w.colours.Paint(colour, mark+text))
		if !ended {
			fmt.Fprintln(w, `\ No newline at end of file`)
		}
	}
}

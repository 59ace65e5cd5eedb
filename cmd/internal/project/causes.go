package project

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/source"
)

// Detail says how many of the diagnostics are shown.
type Detail uint8

// The degrees of detail.
const (
	Brief      Detail = iota // the causes of errors, and a few warnings
	OnePage                  // as many warnings as fit beside those
	Everything               // each diagnostic
)

// These keep what is shown, with the summary of a command, within 60 lines.
const (
	fewErrors       = 8 // so few are all shown
	fewCauses       = 6
	fewMissing      = 3
	fewWarnings     = 3
	pageLines       = 54
	briefLines      = 38
	diagnosticLines = 3 // a message, its line of source, and a caret
)

const listAll = "'typeflow check --all' lists them"

// show prints the diagnostics, or the few that say most.
func (in *Project) show(console report.Console) {
	var errors, missing, remarks, warnings source.Diagnostics
	for _, d := range in.Diagnostics {
		switch {
		case in.isAboutMissing(d):
			missing = append(missing, d)
		case d.Severity == source.Error:
			errors = append(errors, d)
		case d.File == nil:
			remarks = append(remarks, d)
		default:
			warnings = append(warnings, d)
		}
	}
	p := &page{Console: console, isEndless: in.config.Detail == Everything}
	p.errors(errors)
	p.missing(missing, in.Assumptions().Missing)
	p.all(remarks)
	room := min(fewWarnings, (briefLines-p.lines)/diagnosticLines)
	if in.config.Detail == OnePage {
		room = (pageLines - p.lines) / diagnosticLines
	}
	p.warnings(warnings, room)
}

// A page counts the lines that are shown.
type page struct {
	report.Console
	lines     int
	isEndless bool
}

func (p *page) say(format string, args ...any) {
	fmt.Fprintf(p.Err, "typeflow: "+format+"\n", args...)
	p.lines++
}

func (p *page) all(list source.Diagnostics) {
	for _, d := range list {
		p.Diagnostic(d)
		p.lines += 1 + strings.Count(d.Excerpt(), "\n")
	}
}

// first shows some diagnostics, and returns how many are left.
func (p *page) first(list source.Diagnostics, count int) (left int) {
	if !p.isEndless {
		left = max(len(list)-max(count, 0), 0)
	}
	p.all(list[:len(list)-left])
	return left
}

func (p *page) warnings(list source.Diagnostics, room int) {
	// A notice says that something is left out, which matters more than a departure from the language.
	slices.SortStableFunc(list, func(a, b source.Diagnostic) int { return int(b.Severity) - int(a.Severity) })
	if left := p.first(list, room); left > 0 {
		p.say("%s; %s", report.Count(left, "more warning"), listAll)
	}
}

func (p *page) missing(list source.Diagnostics, names []string) {
	room := fewMissing
	if p.lines > briefLines/2 {
		room = 1
	}
	if left := p.first(list, room); left > 0 {
		p.say("not found either: %s", report.Abridge(names[len(names)-left:]))
	}
}

func (p *page) errors(list source.Diagnostics) {
	if p.isEndless || len(list) <= fewErrors {
		p.all(list)
		return
	}
	causes := causesOf(list)
	for _, c := range causes[:min(len(causes), fewCauses)] {
		p.all(source.Diagnostics{c.example})
		if c.files > 1 {
			p.say("%d files fail first with an error like that one", c.files)
		}
	}
	p.say("there are %d errors in all; %s", len(list), listAll)
}

// A cause is a kind of error. It counts the files whose first error is of that kind, since later ones often follow.
type cause struct {
	example source.Diagnostic
	files   int
}

// causesOf returns the causes of some errors, the one that stops most files first. If there are few, the kinds of
// later errors follow.
func causesOf(errors source.Diagnostics) (causes []cause) {
	places, seen := map[string]int{}, map[*source.File]bool{}
	for _, d := range errors {
		kind := kindOf(d)
		if _, known := places[kind]; !known {
			places[kind], causes = len(causes), append(causes, cause{example: d})
		}
		if c := &causes[places[kind]]; !seen[d.File] {
			if seen[d.File], c.files = true, c.files+1; c.files == 1 {
				c.example = d
			}
		}
	}
	slices.SortStableFunc(causes, func(a, b cause) int { return b.files - a.files })
	return causes
}

// kindOf returns a message without the program's own names and numbers. Those in capitals are the language's.
func kindOf(d source.Diagnostic) string {
	words := func(text string) []string {
		return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !strings.ContainsRune(`";:=`, r) })
	}
	line := strings.FieldsFunc(d.Excerpt(), func(r rune) bool { return !unicode.IsLetter(r) })
	return strings.Join(slices.DeleteFunc(words(d.Message), func(word string) bool {
		word = strings.Trim(word, ";:")
		isCapitals := len(word) > 1 && word == strings.ToUpper(word)
		isEnglish := word == strings.ToLower(word) && !slices.Contains(line, word)
		return !isCapitals && !isEnglish
	}), " ")
}

// whyStopped returns the last line of a command that does not go on, with what the user can do.
func (in *Project) whyStopped() string {
	if in.isEmpty() && !in.Diagnostics.HasErrors() {
		return "stopped, since none of the files is Oberon or SOL"
	}
	faulty := map[string]bool{}
	for _, d := range in.Diagnostics {
		if d.Severity == source.Error && d.File != nil && !in.isAboutMissing(d) {
			faulty[d.File.Path] = true
		}
	}
	for _, path := range in.Failed {
		faulty[path] = true
	}
	if len(faulty) == 0 {
		return "stopped, since the program cannot run without its imports"
	}
	why := fmt.Sprintf("stopped by errors in %s; mend them, or use --exclude or --keep-going", report.Count(len(faulty), "file"))
	if len(faulty) <= fewErrors {
		return why
	}
	why += "\ntypeflow: --keep-going leaves those as they are, and works on the other " + report.Count(in.Passed(), "module")
	if folder, count := in.worstFolder(faulty); folder != "" {
		why += fmt.Sprintf("\ntypeflow: --exclude %s, or exclude = [%[1]q] in %s, leaves out %d of them", folder, settingsName, count)
	}
	return why
}

// worstFolder returns the folder that holds most of the faulty files, and fewer modules without errors.
func (in *Project) worstFolder(faulty map[string]bool) (worst string, count int) {
	bad, good := map[string]int{}, map[string]int{}
	tally := func(counts map[string]int, path string) {
		for folder := filepath.Dir(path); folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
			counts[folder]++
		}
	}
	for path := range faulty {
		tally(bad, path)
	}
	for _, m := range in.oberon.Given() {
		tally(good, m.File.Path)
	}
	for _, variant := range in.oberon.Variants {
		tally(good, variant.File.Path)
	}
	for _, folder := range slices.Sorted(maps.Keys(bad)) { // a folder comes before those in it, which are preferred
		if 2*bad[folder] > len(faulty) && good[folder] < bad[folder] && bad[folder] >= count {
			worst, count = filepath.ToSlash(folder), bad[folder]
		}
	}
	return worst, count
}

package project

import (
	"fmt"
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
	Brief      Detail = iota // the causes of errors, a few notices, and a count of the warnings
	OnePage                  // as many warnings as fit beside those
	Everything               // each diagnostic
)

// These keep what is shown, with the summary of a command, within 60 lines.
const (
	fewErrors       = 8 // so few are all shown
	fewCauses       = 6
	fewMissing      = 3
	fewNotices      = 3
	pageLines       = 54
	briefLines      = 38
	diagnosticLines = 3 // a message, its line of source, and a caret
)

const listAll = "'typeflow check --all' lists them"

// show prints the diagnostics, or the few that say most.
func (in *Project) show(console report.Console, stops bool) {
	var errors, missing, remarks, notices, warnings source.Diagnostics
	for _, d := range in.Diagnostics {
		switch {
		case in.isAboutMissing(d):
			missing = append(missing, d)
		case d.Severity == source.Error:
			errors = append(errors, d)
		case d.File == nil:
			remarks = append(remarks, d)
		case d.Severity == source.Notice:
			notices = append(notices, d)
		default:
			warnings = append(warnings, d)
		}
	}
	p := &page{Console: console, isEndless: in.config.Detail == Everything}
	p.errors(errors)
	p.missing(missing, in.Assumptions().Missing)
	p.all(remarks)
	switch {
	case in.config.Detail != Brief:
		p.some(slices.Concat(notices, warnings), (pageLines-p.lines)/diagnosticLines, "more warning")
	case !stops: // else they would bury the advice
		p.some(notices, min(fewNotices, (briefLines-p.lines)/diagnosticLines), "more notice")
		if in.config.Compiler == "" && len(warnings) > 0 { // whoever names a compiler knows that it has its own forms
			p.say("%s, the first at %s: %s; %s", report.Count(len(warnings), "warning"),
				warnings[0].File.Position(warnings[0].Offset), warnings[0].Message, listAll)
		}
	}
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

// some shows the diagnostics that there is room for, and counts the rest.
func (p *page) some(list source.Diagnostics, room int, noun string) {
	if left := p.first(list, room); left > 0 {
		p.say("%s; %s", report.Count(left, noun), listAll)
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
	line := strings.FieldsFunc(d.Excerpt(), func(r rune) bool { return !unicode.IsLetter(r) })
	words := strings.FieldsFunc(d.Message, func(r rune) bool {
		return !unicode.IsLetter(r) && !strings.ContainsRune(`";:=`, r)
	})
	return strings.Join(slices.DeleteFunc(words, func(word string) bool {
		word = strings.Trim(word, ";:")
		isCapitals := len(word) > 1 && word == strings.ToUpper(word)
		isEnglish := word == strings.ToLower(word) && !slices.Contains(line, word)
		return !isCapitals && !isEnglish
	}), " ")
}

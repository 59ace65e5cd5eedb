// Package sarif writes findings, redundant checks and rewrites in the Static Analysis Results
// Interchange Format, version 2.1.0.
package sarif

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/origin"
	"github.com/typeflow/typeflow/cmd/internal/lint/finding"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/transform"
)

// A Report is what goes into a log.
type Report struct {
	Version  string // of typeflow
	Files    []*source.File
	Findings []finding.Finding
	// Result, if set, gives the redundant checks.
	Result *facts.Result
	// Ledger says what the fixes do with each check.
	Ledger []*transform.Entry
	Fixes  []Fix
	// Diagnostics are about the run. It counts as successful, since errors that --keep-going does not
	// pass over leave no log.
	Diagnostics source.Diagnostics
}

const (
	schemaURI     = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
	workingFolder = "SRCROOT"
)

// Write writes a log with one run.
func (r Report) Write(w io.Writer) error {
	only := run{
		Tool:        tool{toolComponent{"typeflow", r.Version, rules}},
		Invocations: []invocation{r.invocation()},
		OriginalURIBaseIDs: map[string]artifactLocation{
			workingFolder: {Description: &message{"The folder in which typeflow ran."}},
		},
		ColumnKind: "unicodeCodePoints", NewlineSequences: []string{"\r\n", "\n", "\r"},
		Artifacts: []artifact{}, Results: []result{},
	}
	for _, file := range r.Files {
		only.Artifacts = append(only.Artifacts, artifact{locateFile(file), encodingName(file.Encoding)})
	}
	prints := fingerprinter{}
	for _, e := range r.entries() {
		only.Results = append(only.Results, result{
			RuleID: e.rule, Level: e.level, Message: plain(e.text), Fixes: e.fixes,
			PartialFingerprints: prints.of(e),
			Locations:           []location{{physicalLocation{locateFile(e.file), regionOf(e.file, e.span)}}},
			RelatedLocations:    relatedTo(e.steps),
		})
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(log{schemaURI, "2.1.0", []run{only}})
}

func relatedTo(steps []origin.Step) (related []relatedLocation) {
	for i, step := range steps {
		at := physicalLocation{locateFile(step.File), regionOf(step.File, step.Span)}
		related = append(related, relatedLocation{i + 1, at, plain(step.What)})
	}
	return related
}

func (r Report) invocation() invocation {
	levels := map[source.Severity]level{source.Error: failure, source.Warning: warning, source.Notice: note}
	run := invocation{ExecutionSuccessful: true}
	for _, d := range r.Diagnostics {
		run.Notifications = append(run.Notifications, notification{levels[d.Severity], plain(d.Error())})
	}
	return run
}

// An entry is a result before it is located.
type entry struct {
	file  *source.File
	span  source.Span
	rule  string
	level level
	text  string
	fixes []fix
	steps []origin.Step
}

func (r Report) entries() (entries []entry) {
	if r.Result != nil {
		entries = r.cleanups()
	}
	for _, f := range r.Findings {
		entries = append(entries, entry{f.Proc.File, f.Span, string(f.Kind), warning, f.Message, nil, f.Steps})
	}
	slices.SortStableFunc(entries, func(a, b entry) int {
		return cmp.Or(strings.Compare(a.file.Path, b.file.Path), a.span.Pos-b.span.Pos)
	})
	return entries
}

// cleanups gives each fix to one entry only, so that applying them all applies none twice.
func (r Report) cleanups() (entries []entry) {
	fates := map[source.Position]string{}
	for _, entry := range r.Ledger {
		verb := "removes"
		if entry.Fate == transform.FateKept {
			verb = "keeps"
		}
		fates[entry.Position] = fmt.Sprintf("; optimize %s it: %s", verb, report.Why(entry))
	}
	for _, site := range r.Result.Sites() {
		if site.Redundant {
			text := fmt.Sprintf("the %s %s %s for every object that reaches it", site.Kind(), site.Text(), site.Verdict)
			text += fates[site.Position()]
			entries = append(entries, entry{site.Proc.File, site.Check.Span, redundantCheck, note, text, nil, nil})
		}
	}
	for _, f := range r.Fixes {
		i := slices.IndexFunc(entries, func(e entry) bool { return e.fixes == nil && f.touches(e.file, e.span) })
		if i < 0 {
			i = len(entries)
			entries = append(entries, entry{f.file, f.edits[0].span, rewrite, note, f.description, nil, nil})
		}
		entries[i].fixes = []fix{f.encode()}
	}
	return entries
}

// plain keeps the brackets and braces of source text from being read as links and placeholders.
func plain(text string) message { return message{escapes().Replace(text)} }

var escapes = sync.OnceValue(func() *strings.Replacer {
	return strings.NewReplacer("[", `\[`, "]", `\]`, "{", "{{", "}", "}}")
})

// encodingName has no name for binary texts. The Oberon character set has none either, but read as
// Latin-1 its lines and columns are the same.
func encodingName(encoding source.Encoding) string {
	switch encoding {
	case source.Binary, source.Document:
		return ""
	case source.UTF8WithMark:
		return "utf-8"
	case source.Latin1, source.OberonCharset:
		return "iso-8859-1"
	}
	return strings.ToLower(encoding.String())
}

// locateFile gives a relative URI to a file under the working folder, and to others an absolute one.
func locateFile(file *source.File) artifactLocation {
	path, err := filepath.Abs(file.Path)
	if local := underWorkingFolder(file.Path); local != "" || err != nil {
		relative := &url.URL{Path: filepath.ToSlash(filepath.Clean(cmp.Or(local, file.Path)))}
		return artifactLocation{URI: relative.String(), URIBaseID: workingFolder}
	}
	absolute := &url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}
	return artifactLocation{URI: absolute.String()}
}

// underWorkingFolder returns the way from there to a file, or "" if that leads out of it.
func underWorkingFolder(path string) string {
	if filepath.IsLocal(path) {
		return path
	}
	asWritten := func(path string) (string, error) { return path, nil }
	for _, resolve := range []func(string) (string, error){asWritten, filepath.EvalSymlinks} {
		// An error leaves a path empty, which then is under no folder.
		here, _ := filepath.Abs(".")
		file, _ := filepath.Abs(path)
		here, _ = resolve(here)
		file, _ = resolve(file)
		if way, err := filepath.Rel(here, file); err == nil && file != "" && filepath.IsLocal(way) {
			return way
		}
	}
	return ""
}

func regionOf(file *source.File, span source.Span) region {
	start, end := file.Position(span.Pos), file.Position(span.End)
	return region{start.Line, start.Column, end.Line, end.Column}
}

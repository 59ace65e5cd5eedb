package lint

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/lint/finding"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/cmd/internal/write"
	"github.com/typeflow/typeflow/framework/source"
)

const baselineVersion = 1

// A Baseline lists the findings that a project has accepted. It is a stored format. It has neither paths nor line
// numbers, so it stays true when those change.
type Baseline struct {
	Version  int     `json:"version"`
	Findings []entry `json:"findings"`
}

// An entry stands for one finding.
type entry struct {
	identity
	// Line is the text of its line, which tells apart the findings with one identity for as long as it stays.
	Line string `json:"line"`
}

type identity struct {
	Module    string            `json:"module"` // for SOL, the name of the file
	Procedure string            `json:"procedure"`
	Kind      facts.FindingKind `json:"kind"`
	Text      string            `json:"text"`
}

func entryOf(f finding.Finding) entry {
	file := f.Proc.File
	_, line := file.Line(f.Position().Line)
	words := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	module := cmp.Or(f.Proc.Module, filepath.Base(file.Path))
	return entry{identity{module, f.Proc.Name, f.Kind, words(file.Slice(f.Span))}, words(line)}
}

// bare leaves out the blanks, so that a change of layout changes nothing.
func (e entry) bare() entry {
	e.Text, e.Line = strings.ReplaceAll(e.Text, " ", ""), strings.ReplaceAll(e.Line, " ", "")
	return e
}

// ReadBaseline opens a file that --write-baseline has made.
func ReadBaseline(path string) (*Baseline, error) {
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no baseline %s; make one with --write-baseline", path)
	} else if err != nil {
		return nil, err
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	fault := source.Diagnostic{File: source.NewFile(path, string(data))}
	var b Baseline
	err = json.Unmarshal(data, &b)
	switch syntax, isMalformed := errors.AsType[*json.SyntaxError](err); {
	case isMalformed:
		fault.Offset, fault.Message = max(0, int(syntax.Offset)-1), "this is no baseline: "+syntax.Error()
	case b.Version > baselineVersion:
		fault.Message = fmt.Sprintf("the baseline has version %d, and this typeflow reads only %d",
			b.Version, baselineVersion)
	case err != nil || b.Version != baselineVersion || b.Findings == nil:
		fault.Message = "this is no baseline, which has a version and findings; make one with --write-baseline"
	default:
		return &b, nil
	}
	return nil, fault
}

// Without returns the findings that the baseline does not list. An entry stands for one finding only. A nil baseline
// lists none.
func (b *Baseline) Without(findings []finding.Finding) []finding.Finding {
	if b == nil {
		return findings
	}
	onLine, anywhere := map[entry]int{}, map[identity]int{}
	for _, e := range b.Findings {
		onLine[e.bare()]++
		anywhere[e.bare().identity]++
	}
	var onOtherLines, unlisted []finding.Finding
	for _, f := range findings {
		if e := entryOf(f).bare(); onLine[e] > 0 {
			onLine[e]--
			anywhere[e.identity]--
		} else {
			onOtherLines = append(onOtherLines, f)
		}
	}
	for _, f := range onOtherLines {
		if id := entryOf(f).bare().identity; anywhere[id] > 0 {
			anywhere[id]--
		} else {
			unlisted = append(unlisted, f)
		}
	}
	return unlisted
}

func writeBaseline(console report.Console, path string, findings []finding.Finding) error {
	b := Baseline{baselineVersion, []entry{}}
	for _, f := range findings {
		b.Findings = append(b.Findings, entryOf(f))
	}
	slices.SortStableFunc(b.Findings, func(a, b entry) int {
		return cmp.Or(strings.Compare(a.Module, b.Module), strings.Compare(a.Procedure, b.Procedure))
	})
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(b); err != nil {
		return err
	}
	if old, err := os.ReadFile(path); err == nil && len(old) > 0 && !bytes.Contains(old, []byte(`"findings"`)) {
		return fmt.Errorf("%s is no baseline, so it is not replaced; delete it, or name another file", path)
	}
	if err := write.File(path, text.Bytes()); err != nil {
		return err
	}
	fmt.Fprintf(console.Err, "%s lists %s\n", path, report.Count(len(findings), "finding"))
	return nil
}

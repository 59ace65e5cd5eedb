package explain

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/transform"
)

// maxTrialBytes is the size of program up to which advice is tried out, by optimizing once more.
const maxTrialBytes = 1 << 20

// A trial is a run of the optimizer, made when it is first asked about.
type trial struct {
	program project.Program
	options transform.Options
	// survivors has what is left of each check in the line's file, by its offset.
	survivors func() (map[int]*transform.Kept, error)
}

func newTrial(p project.Program, options transform.Options, line *loweredLine) *trial {
	return &trial{p, options, sync.OnceValues(func() (map[int]*transform.Kept, error) {
		result, _, err := p.Optimize(options)
		if err != nil {
			return nil, err
		}
		checks := slices.DeleteFunc(slices.Clone(line.program.Checks), func(c *model.Check) bool { return c.Proc.File != line.file })
		return match(checks, slices.DeleteFunc(result.Kept, func(k transform.Kept) bool { return k.Position.Path != line.file.Path })), nil
	})}
}

// startTrial lets the optimizer, which takes longest, work beside the analysis.
func startTrial(p project.Program, options transform.Options, line *loweredLine) *trial {
	t := newTrial(p, options, line)
	if len(line.checks) > 0 {
		go func() { _, _ = t.survivors() }() // whoever asks later gets the error
	}
	return t
}

// match pairs a file's checks with those that are kept. One that a rewrite made stands for
// the first check of the same type that it took in, which is on its line or a later one.
func match(checks []*model.Check, kept []transform.Kept) map[int]*transform.Kept {
	slices.SortFunc(checks, func(a, b *model.Check) int { return a.Pos - b.Pos })
	survivors := map[int]*transform.Kept{}
	var made []transform.Kept
	for _, k := range kept {
		if i := slices.IndexFunc(checks, func(c *model.Check) bool { return isAt(k, c) }); i >= 0 {
			survivors[checks[i].Pos] = &k
		} else {
			made = append(made, k)
		}
	}
	for _, k := range made {
		if i := slices.IndexFunc(checks, func(c *model.Check) bool {
			return survivors[c.Pos] == nil && c.Position().Line >= k.Position.Line && typeIn(c.Proc.File.Slice(c.Span)) == typeIn(k.Text)
		}); i >= 0 {
			survivors[checks[i].Pos] = &k
		}
	}
	return survivors
}

func isAt(kept transform.Kept, check *model.Check) bool {
	return kept.Kind == check.Kind && kept.Position == check.Position()
}

// typeIn returns the type that the text of a check names: its last word.
func typeIn(check string) string {
	words := strings.Fields(strings.NewReplacer("(", " ", ")", " ").Replace(check))
	return words[len(words)-1]
}

// kept returns what is left of a check, or nil if it goes.
func (t *trial) kept(check *model.Check) (*transform.Kept, error) {
	survivors, err := t.survivors()
	return survivors[check.Pos], err
}

// advice words what a flag does for a check that stays for a reason. It is empty if it was tried and does nothing.
func (t *trial) advice(check *model.Check, reason transform.Reason, flag, effect string) string {
	size := 0
	for _, file := range t.program.Files() {
		size += len(file.Text)
	}
	if size > maxTrialBytes {
		return fmt.Sprintf("%s, which %s, may help", flag, effect)
	}
	switch kept, err := t.kept(check); {
	case err != nil:
	case kept == nil:
		return fmt.Sprintf("%s, which %s, lets optimize remove it", flag, effect)
	case kept.Reason != reason:
		return fmt.Sprintf("%s, which %s, changes why it stays: %s", flag, effect, kept.Reason)
	}
	return ""
}

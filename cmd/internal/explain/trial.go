package explain

import (
	"errors"
	"fmt"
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
	result  func() (*transform.Result, error)
}

func newTrial(p project.Program, options transform.Options) *trial {
	return &trial{p, options, sync.OnceValues(func() (*transform.Result, error) {
		result, _, err := p.Optimize(options)
		return result, err
	})}
}

// start lets the optimizer, which takes longest, work beside the analysis.
func (t *trial) start() {
	go func() { _, _ = t.result() }() // whoever asks later gets the error
}

// entry returns what the ledger says of a check.
func (t *trial) entry(check *model.Check) (*transform.Entry, error) {
	result, err := t.result()
	if err != nil {
		return nil, err
	}
	at := check.Position()
	for _, entry := range result.Ledger {
		if entry.Position == at && entry.Kind == check.Kind {
			return entry, nil
		}
	}
	return nil, errors.New("it does not rewrite this text")
}

// advice words what a flag does for a check that stays for a reason. There is none if it was tried and does nothing.
func (t *trial) advice(check *model.Check, reason transform.Reason, flag, effect string) []string {
	say := func(outcome string) []string { return []string{fmt.Sprintf("%s, which %s, %s", flag, effect, outcome)} }
	size := 0
	for _, file := range t.program.Files() {
		size += len(file.Text)
	}
	if size > maxTrialBytes {
		return say("may help")
	}
	switch entry, err := t.entry(check); {
	case err != nil:
	case entry.Fate != transform.FateKept:
		return say("lets optimize remove it")
	case entry.Kept.Reason != reason:
		return say("changes why it stays: " + string(entry.Kept.Reason))
	}
	return nil
}

package transform_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/sol"
	"github.com/typeflow/typeflow/transform"
)

// A subject is a program to be rewritten: one SOL file, or Oberon modules of which one is Main.
type subject struct {
	given, unseen []*source.File
	config        oberon.Config
	stdin         string
}

// A behaviour is what a rewrite must keep.
type behaviour struct {
	Output string
	Traps  bool
}

func (s subject) isSOL() bool { return strings.HasSuffix(s.given[0].Path, ".sol") }

func (s subject) run() (behaviour, error) {
	if s.isSOL() {
		program, err := sol.Check(s.given[0])
		if err != nil {
			return behaviour{}, err
		}
		outcome, err := program.Run(sol.RunOptions{})
		return behaviour{outcome.Value, err != nil}, nil
	}
	program := oberon.Check(slices.Concat(s.given, s.unseen), s.config)
	if program.Diagnostics.HasErrors() {
		return behaviour{}, program.Diagnostics
	}
	var output strings.Builder
	options := oberon.RunOptions{Stdin: strings.NewReader(s.stdin), Stdout: &output, MaxSteps: 10_000_000}
	if program.Module("Main") != nil {
		options.Main = "Main"
	}
	_, err := program.Run(options)
	if _, traps := errors.AsType[*oberon.Trap](err); traps {
		return behaviour{output.String(), true}, nil
	}
	return behaviour{output.String(), false}, err
}

// optimize returns the rewritten subject, with its files in the same order.
func (s subject) optimize(options transform.Options) (subject, *transform.Result, error) {
	result, err := s.transform(options)
	if err != nil {
		return s, nil, err
	}
	s.given = slices.Clone(s.given)
	for _, file := range result.Files {
		s.given[slices.Index(s.given, file.Before)] = file.After
	}
	return s, result, nil
}

func (s subject) transform(options transform.Options) (*transform.Result, error) {
	if s.isSOL() {
		program, err := sol.Check(s.given[0])
		if err != nil {
			return nil, err
		}
		result, _, err := transform.SOL(program, options)
		return result, err
	}
	program := oberon.Check(s.given, s.config)
	if program.Diagnostics.HasErrors() {
		return nil, program.Diagnostics
	}
	result, _, err := transform.Oberon(program, options)
	return result, err
}

// keepsPromises optimizes a subject, and fails if the result behaves differently, has more checks,
// or is changed by a second run.
func (s subject) keepsPromises(options transform.Options) (subject, *transform.Result, error) {
	after, result, err := s.optimize(options)
	if err != nil || len(result.Edits) == 0 {
		return after, result, err
	}
	if err := sameBehaviour(subject.run, s, after); err != nil {
		return after, result, err
	}
	if len(result.Kept) > result.ChecksBefore {
		return after, result, fmt.Errorf("%d checks became %d", result.ChecksBefore, len(result.Kept))
	}
	again, err := after.transform(options)
	if err == nil && len(again.Edits) > 0 {
		err = fmt.Errorf("a second run makes more edits: %v", again.Edits)
	}
	return after, result, err
}

func sameBehaviour(run func(subject) (behaviour, error), before, after subject) error {
	want, err := run(before)
	if err != nil {
		return fmt.Errorf("the original: %w", err)
	}
	got, err := run(after)
	if err != nil {
		return fmt.Errorf("the rewritten program: %w", err)
	}
	if got != want {
		return fmt.Errorf("the rewritten program behaves differently:\n got %+v\nwant %+v", got, want)
	}
	return nil
}

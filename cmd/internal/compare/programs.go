package compare

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
)

// A subject is a program with the name that the tables give it.
type subject struct {
	project.Program
	name string
}

// eachProgram loads the paths as one project or, if they are separate programs, each by itself, and visits its
// programs. It returns the status of errors that --keep-going has passed over.
func (o Options) eachProgram(
	console report.Console, config project.Config, paths []string, visit func(subject) error,
) (status, err error) {
	groups := [][]string{paths}
	if (o.Separately || o.Libraries) && len(paths) > 0 {
		groups = slices.Collect(slices.Chunk(paths, 1))
	}
	for _, group := range groups {
		in, err := config.Load(console, group)
		if err != nil {
			return nil, err
		}
		if status == nil {
			status = in.Status()
		}
		for _, p := range in.Programs {
			if len(p.Files()) == 0 {
				continue
			}
			s, err := o.subjectOf(p, group, paths)
			if err == nil {
				err = visit(s)
			}
			if err != nil {
				return nil, err
			}
		}
	}
	return status, nil
}

func (o Options) subjectOf(p project.Program, own, all []string) (subject, error) {
	if p.SOL != nil || !o.Libraries && (!o.Separately || len(own) == 0) {
		return subject{p, p.Name()}, nil
	}
	path := "."
	if len(own) > 0 {
		path = own[0]
	}
	if o.Libraries {
		p.Mains, p.Closed = nil, false
	} else if tops := p.TopModules(); len(tops) > 1 {
		return subject{}, exit.Usagef("%s has no one module to start at: nothing imports %s", path,
			strings.Join(tops, " or "))
	} else if len(tops) == 1 {
		p.Mains = tops
	}
	return subject{p, nameOf(path, all)}, nil
}

// nameOf returns that of a file or folder or, if another of the paths has the same, the whole path.
func nameOf(path string, all []string) string {
	base := func(path string) string {
		if whole, err := filepath.Abs(path); err == nil {
			path = whole
		}
		return filepath.Base(path)
	}
	if slices.ContainsFunc(all, func(other string) bool { return other != path && base(other) == base(path) }) {
		return filepath.Clean(path)
	}
	return base(path)
}

package interp

import "github.com/typeflow/typeflow/oberon/syntax"

func (c *compiler) while(s *syntax.While) statement {
	m, at, branches := c.machine, c.site(s), each(s.Branches, c.branch)
	return func(f *frame) outcome {
		for i := 0; i < len(branches); {
			if !branches[i].applies(f) {
				i++
				continue
			}
			m.step(at)
			if how := branches[i].body(f); how != completed {
				return how
			}
			i = 0
		}
		return completed
	}
}

func (c *compiler) repeat(s *syntax.Repeat) statement {
	m, at, body, done := c.machine, c.site(s), c.block(s.Body), covered(c, s.Cond.Range(), c.condition(s.Cond))
	return func(f *frame) outcome {
		for {
			m.step(at)
			if how := body(f); how != completed || done(f) {
				return how
			}
		}
	}
}

func (c *compiler) loop(s *syntax.Loop) statement {
	m, at, body := c.machine, c.site(s), c.block(s.Body)
	return func(f *frame) outcome {
		for {
			m.step(at)
			switch body(f) {
			case exited:
				return completed
			case returned:
				return returned
			}
		}
	}
}

// forLoop evaluates the limit and then the start, once, before it sets the variable.
func (c *compiler) forLoop(s *syntax.For) statement {
	m, at, t := c.machine, c.site(s), c.typeOf(s.Var)
	variable, from, to := c.locate(s.Var).slice(), c.valueAs(s.From, t), c.value(s.To)
	body, w, by := c.block(s.Body), widthOf(t), int64(1)
	if s.Step != nil {
		by = c.module.Meaning(s.Step).Value.Int
	}
	return func(f *frame) outcome {
		v, last, first := &variable(f)[0], to(f).bits, from(f)
		for *v = first; by > 0 && v.bits <= last || by < 0 && v.bits >= last; *v = w.wrap(v.bits + by) {
			m.step(at)
			if how := body(f); how != completed {
				return how
			}
		}
		return completed
	}
}

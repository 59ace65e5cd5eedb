package model

// SkipsAccess reports whether an edge only stands for a compiler that does not trap where the text follows a pointer.
// It is then the first of two that leave its node, and the other way leads through that filter to the same end.
func (e *Edge) SkipsAccess() bool {
	next := func(from *Edge) *Edge {
		if out := e.Proc.Out(from.To); from.To != e.Proc.Exit && len(out) == 1 && out[0].Span == e.Span {
			return &out[0]
		}
		return nil
	}
	out := e.Proc.Out(e.From)
	if e.Instr != nil || len(out) != 2 || e != &out[0] || out[1].Instr != nil || next(&out[1]) == nil {
		return false
	}
	access := next(&out[1])
	if filter, ok := access.Instr.(*Filter); !ok || filter.Kind != Access || filter.Source.End == 0 {
		return false
	}
	back := next(access)
	return back != nil && back.Instr == nil && back.To == e.To
}

package rewrite

import "github.com/typeflow/typeflow/oberon/types"

// Reader returns a view of another module of the analysed program, to read its tree and its text.
// It has no facts, and takes no changes.
func (u *Unit) Reader(m *types.Module) *Unit {
	reader := &Unit{Known: &Knowledge{}}
	reader.become(m)
	return reader
}

// BodyOfProc returns the body of a procedure that has statements.
func (u *Unit) BodyOfProc(proc *types.Proc) *Body {
	return u.bodyAt(proc.Decl.Body.Stmts[0].Range().Pos)
}

package inline

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// bindAll finds what stands for each parameter and local: the argument itself, or a new variable.
func (s *site) bindAll() bool {
	for i, param := range s.params {
		arg := syntax.Unparen(s.args[i])
		canComeFirst := !s.Tree.Calls(arg) || s.moves && !s.Facts.OrderMatters(s.args[i], s.calleeOf)
		if !s.Editor.OneLine(arg.Range()) || !canComeFirst {
			return false
		}
		if s.canSubstitute(param, arg) {
			s.substitute(param, arg)
			continue
		}
		// A copy earns a variable only where that saves following a path again and again.
		isPath := s.Tree.Meaning(arg).Mode == types.Variable && types.RecordOf(param.Type) != nil
		name, declared := s.declare(param, arg)
		if !declared || !isPath && !s.moves || s.isSecondName(param, arg) {
			return false
		}
		s.prologue = append(s.prologue, name+" := "+s.Editor.Source(arg))
	}
	for _, local := range s.t.proc.Locals {
		if target := s.targetFor(local); target != nil {
			s.rename(local, target.Name)
			s.delivered = true
		} else if _, declared := s.declare(local, nil); !declared && len(s.t.uses[local]) > 0 {
			return false
		}
	}
	return len(s.variables) <= s.limit.variables
}

// isSecondName reports whether a variable for a parameter would be a mere copy of another, which reads worse than
// the call. One that a WITH needs for its type is more than that.
func (s *site) isSecondName(param *types.Var, arg syntax.Expr) bool {
	v, isNamed := s.Tree.ObjectOf(arg).(*types.Var)
	return isNamed && v.Kind != types.Field && (!s.t.isNarrowed(param) || s.Tree.TypeOf(arg) == param.Type)
}

func (s *site) substitute(param *types.Var, arg syntax.Expr) {
	s.substituted[param] = arg
	for _, use := range s.t.uses[param] {
		if not := negationOf(s.t.Tree, use); not != nil {
			use = not
		}
		s.renaming.Replace(use.Range(), s.t.Editor.Respell(use, s.operandOf(use).within(s.t.Tree.Parent(use), use)))
	}
}

func (s *site) rename(v *types.Var, name string) {
	for _, use := range s.t.uses[v] {
		s.renaming.Replace(use.Range(), name)
	}
}

// targetFor returns the variable that takes the call's result, if that is a local of the callee,
// and the body can work on the one in place of the other.
func (s *site) targetFor(local *types.Var) *types.Var {
	assign, ok := s.Tree.Parent(s.Call).(*syntax.Assign)
	if !ok || s.t.Tree.Variable(s.t.result()) != local || !s.Facts.OutOfReach(assign.Target) || s.t.isNarrowed(local) {
		return nil
	}
	target := s.Tree.Variable(assign.Target)
	t := local.Type
	sameTypes := target.Type == t && s.Tree.TypeOf(assign.Target) == t && s.t.proc.Signature.Result == t
	isTarget := func(n syntax.Node) bool { return s.Tree.Variable(n) == target }
	if !sameTypes || rewrite.Contains(s.Call, isTarget) {
		return nil
	}
	return target
}

// declare gives the caller a variable for one of the callee's. It is named after the field that it
// holds, after that variable or after its type: a name that is made up would read worse than the call.
func (s *site) declare(v *types.Var, arg syntax.Expr) (name string, declared bool) {
	typeName, isNamed := v.Decl.Type.(*syntax.NamedType)
	isPlain := v.Kind != types.RefParam && !types.IsStructured(v.Type) && isNamed && len(s.t.uses[v]) > 0
	if !isPlain || s.Caller.Proc == nil || s.Tree.IsRaw(s.Caller.Proc) {
		return "", false
	}
	typeText, visible := s.nameOf(typeName.Name)
	wishes := []string{v.Name}
	if field, ok := arg.(*syntax.Selector); ok {
		wishes = []string{field.Name.Name, v.Name}
	}
	if word := typeText[strings.LastIndex(typeText, ".")+1:]; word != strings.ToUpper(word) {
		wishes = append(wishes, strings.ToLower(word[:1])+word[1:])
	}
	name = rewrite.FreshName(s.Caller.Scope, s.variables, wishes...)
	if !visible || !slices.Contains(wishes, name) || s.Tree.NamedInCode(name) {
		return "", false
	}
	s.rename(v, name)
	s.variables, s.declarations = append(s.variables, name), append(s.declarations, name+": "+typeText)
	return name, true
}

// canSubstitute reports whether an argument's text, in the place of each use of its parameter,
// gives the same value or variable, with the same traps.
func (s *site) canSubstitute(param *types.Var, arg syntax.Expr) bool {
	uses := s.t.uses[param]
	unsuited := func(use syntax.Expr) bool { return !s.suits(param, arg, use) }
	if s.Tree.Calls(arg) || s.t.isNarrowed(param) || slices.ContainsFunc(uses, unsuited) {
		return false
	}
	// A pointer for a record receiver is passed by value, whatever the heading says.
	isFollowed := types.IsStructured(param.Type) && !types.IsStructured(s.Tree.TypeOf(arg))
	if param.Kind == types.RefParam && !isFollowed {
		i := slices.IndexFunc(s.Args, func(e syntax.Expr) bool { return syntax.Unparen(e) == arg })
		return s.isLocation(arg) && (i < 0 || !s.Tree.MayCopyBack(s.Call, i) || s.reachesOnlyAs(param, arg))
	}
	if slices.ContainsFunc(uses, func(use syntax.Expr) bool { return s.mayChangeBefore(use, arg) }) {
		return false
	}
	if s.Tree.Effects(arg, nil) == 0 {
		isCheap := s.Tree.Meaning(arg).Mode == types.Constant || s.Tree.Meaning(arg).Mode == types.Variable
		return isCheap || len(uses) <= 1
	}
	// Whatever may trap is evaluated once, for certain, and before anything is seen. A mere address need not trap.
	head := evaluation.Head(s.t.body.Stmts[0])
	isValue := isFollowed || !types.IsStructured(param.Type)
	mayCancel := slices.ContainsFunc(s.args, func(other syntax.Expr) bool {
		return syntax.Unparen(other) != arg && s.Editor.Source(other) == s.Editor.Source(arg)
	})
	if !isValue || len(uses) != 1 || head == nil || mayCancel || s.t.Tree.MayDiscard(s.t.body.Stmts[0], uses[0]) {
		return false
	}
	return s.t.Tree.IsCertain(head, uses[0]) && s.t.Tree.PrecedesCalls(head, uses[0])
}

// mayChangeBefore reports whether the body may change what an argument gives before it gets to a use.
func (s *site) mayChangeBefore(use, arg syntax.Expr) bool {
	stmt, loops := s.t.body.StatementAround(use), s.t.hasLoop()
	callsFirst := func(call *syntax.Call) bool {
		isBeside := s.t.body.StatementAround(call).Stmt == stmt.Stmt
		return loops || (call.Pos < use.Range().Pos || isBeside) && !rewrite.Covers(call.Span, use.Range())
	}
	comesLater := func(store rewrite.Store) bool {
		return !loops && s.t.body.StatementAround(store.Text).Range().End > use.Range().Pos
	}
	reads, earlier := s.Facts.Reads(arg), slices.DeleteFunc(slices.Clone(s.stores), comesLater)
	return len(reads) > 0 && slices.ContainsFunc(s.t.invocations, callsFirst) || s.Facts.MayChange(earlier, reads)
}

// reachesOnlyAs reports whether the body has no other way to a VAR argument than its parameter, so that it does not
// matter whether that is a copy.
func (s *site) reachesOnlyAs(param *types.Var, arg syntax.Expr) bool {
	for object := range s.t.uses {
		v, isVariable := object.(*types.Var)
		if !isVariable || v == param || v.Kind == types.Field && s.Tree.Variable(arg) != nil {
			continue
		}
		if v.Kind == types.Field || v.Owner != s.t.proc || evaluation.SharesArgument(v) {
			return false
		}
	}
	return len(s.t.invocations) == 0
}

// isLocation reports whether a designator is always the same variable, and takes no trap to find.
func (s *site) isLocation(e syntax.Expr) bool {
	return s.Tree.Meaning(e).Mode == types.Variable && s.Tree.Effects(e, nil) == 0
}

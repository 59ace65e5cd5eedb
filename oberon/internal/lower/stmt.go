package lower

import (
	"slices"
	"strconv"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// A body lowers the statements of one procedure or module.
type body struct {
	*lowering
	*model.Builder
	evaluation.Account
	module *types.Module
	source *types.Proc // nil for a module's body

	loopExit *model.Label
	temps    int
	// derefs has the pointers that were followed in this statement.
	derefs []model.Probe
	// present is this statement.
	present statement
	// certain has the filters that every run through the present operand has passed.
	certain []*model.Filter
	// target is the designator that the present statement stores to as a whole.
	target syntax.Expr
	// switches has a variable for each index that is made of declared constants, by its text.
	switches map[string]*model.Cell
}

// A statement has the parts in which a load, and its trap on NIL, may be left out. Most are never asked for them.
type statement struct {
	syntax.Stmt
	discards []evaluation.Discard
	areKnown bool
}

func (b *body) mayDiscard(e syntax.Expr) bool {
	s := &b.present
	if s.Stmt != nil && !s.areKnown {
		s.discards, s.areKnown = b.Discards(s.Stmt), true
	}
	return slices.ContainsFunc(s.discards, func(d evaluation.Discard) bool { return d.Contains(e.Range().Pos) })
}

func (l *lowering) lowerBody(
	m *types.Module, source *types.Proc, proc *model.Proc, variables []*types.Var, block *syntax.Block,
) {
	b := &body{
		lowering: l, Builder: model.NewBuilder(l.program, proc), Account: evaluation.Of(m), module: m, source: source,
	}
	for _, v := range variables {
		b.initialise(v)
	}
	if source != nil {
		b.clearOutParameters()
	}
	if proc.Result != nil {
		missing := l.unknown(source.Signature.Result, "a missing RETURN")
		b.Emit(&model.Assign{Dst: proc.Result.Place, Src: missing, Initial: true})
	}
	if source != nil && source.Decl.Rescue != nil {
		b.protected(block, slices.Concat(variables, source.Signature.Params, m.Globals))
	} else {
		b.block(block)
	}
	b.Finish()
}

// protected lowers a body whose last statement handles the exceptions of the others. Any part of those may have run
// before it. Unseen code covers that, since it may call this procedure, but for the variables that are named here.
func (b *body) protected(block *syntax.Block, variables []*types.Var) {
	var failed, done model.Label
	last := len(block.Stmts) - 1
	b.Branch(nil, &failed)
	b.block(&syntax.Block{Span: block.Span, Stmts: block.Stmts[:last]})
	b.Branch(nil, &done)
	b.Bind(&failed)
	b.callUnseen(block.Stmts[last].Range().Pos)
	for _, v := range variables {
		b.use(v)
		b.store(b.variable(v, v.Type), nil)
	}
	b.block(&syntax.Block{Span: block.Span, Stmts: block.Stmts[last:]})
	b.Merge(&done)
}

// clearOutParameters covers the compilers that set the pointers in an OUT parameter to NIL on entry.
func (b *body) clearOutParameters() {
	for _, param := range b.source.Signature.Params {
		if b.ClearsOut(param) && b.isValue(param.Type) {
			b.Span.Pos, b.Span.End = param.Pos, param.Pos+len(param.Name)
			b.store(b.variable(param, param.Type), b.literal(model.Nil))
		} else if param.Decl.Out {
			b.store(b.variable(param, param.Type), nil)
		}
	}
}

func (b *body) initialise(v *types.Var) {
	b.Span.Pos, b.Span.End = v.Pos, v.Pos+len(v.Name)
	switch {
	case b.isValue(v.Type) || b.flags[v]:
		var start model.Expr = b.literal(model.Nil)
		if v.Kind == types.Local && !b.module.Has(types.ClearedLocals) || isScalar(v.Type) {
			start = b.unknown(v.Type, "an uninitialised variable")
		}
		b.Emit(&model.Assign{Dst: b.cell(v).Place, Src: start, Initial: true})
	case v.Kind == types.Local:
		b.mark(func(part *model.Cell) { part.Initial = part.Foreign }, b.partsOf(v.Type)...)
	}
}

func (b *body) temp(t types.Type) *model.Place {
	b.temps++
	name := "$" + strconv.Itoa(b.temps)
	cell := model.Cell{Kind: model.Temp, Name: name, Module: b.module.Name, Pos: b.Span.Pos, Owner: b.Proc}
	return b.newCell(cell, t).Place
}

func (b *body) block(block *syntax.Block) {
	outer, around := b.Span, b.present
	for _, stmt := range block.Stmts {
		b.present = statement{Stmt: stmt}
		b.Statement(stmt.Range())
		b.derefs, b.certain = b.derefs[:0], b.certain[:0]
		b.statement(stmt)
	}
	b.Span, b.present = outer, around
}

func (b *body) statement(stmt syntax.Stmt) {
	switch stmt := stmt.(type) {
	case *syntax.Assign:
		b.assign(stmt)
	case *syntax.CallStmt:
		b.call(stmt.Call, nil)
	case *syntax.If:
		var done model.Label
		b.branches(stmt.Branches, func() { b.Branch(nil, &done) })
		b.otherwise(stmt.Else)
		b.Merge(&done)
	case *syntax.While:
		head := b.LoopHead()
		b.branches(stmt.Branches, func() { b.Back(head) })
	case *syntax.Repeat:
		b.repeat(stmt)
	case *syntax.For:
		b.forLoop(stmt)
	case *syntax.Loop:
		b.loop(stmt)
	case *syntax.Exit:
		b.Branch(nil, b.loopExit)
		b.Stop()
	case *syntax.Case:
		b.caseOf(stmt)
	case *syntax.With:
		b.with(stmt)
	case *syntax.Return:
		b.leave(stmt)
	}
}

func (b *body) assign(stmt *syntax.Assign) {
	if b.isOpaque(stmt.Target) {
		b.assignOpaque(stmt)
		return
	}
	t := b.module.TypeOf(stmt.Target)
	v, isVariable := b.module.ObjectOf(stmt.Target).(*types.Var)
	if isVariable && v.Kind != types.Field && b.isValue(t) && b.follows(v) {
		// A result goes straight to its variable, which saves a temporary and an edge.
		if call, ok := stmt.Value.(*syntax.Call); ok && b.Invokes(call) && b.module.TypeOf(call) == t {
			b.call(call, b.cell(v).Place)
			return
		}
	}
	if v := b.variableNamed(stmt.Target); b.flags[v] {
		b.storeOutcome(b.cell(v).Place, stmt.Value)
		return
	}
	b.target = stmt.Target
	copies := len(b.partsOf(t)) > 0
	operands := []operand{{expr: stmt.Target, located: true}, {expr: stmt.Value, located: copies, followed: copies}}
	b.evaluate(operands)
	if b.address(operands[1].location); types.IsStructured(t) {
		b.address(operands[0].location)
	}
	if copies {
		b.overwrite(operands[0].location, operands[1].location.object())
	} else {
		b.store(operands[0].location, b.convert(operands[1], t))
	}
}

// branches lowers the arms of IF or WHILE, and stands where none was taken.
func (b *body) branches(branches []*syntax.Branch, leave func()) {
	var previous *model.Check
	for _, branch := range branches {
		var yes, no model.Label
		b.test(branch.Cond, &yes, &no)
		test, isBinary := syntax.Unparen(branch.Cond).(*syntax.Binary)
		if isBinary && test.Op == syntax.Is && b.module.Meaning(test).Mode != types.Constant && !b.isOpaque(test) {
			check := b.program.Checks[len(b.program.Checks)-1]
			check.Previous, previous = previous, check
		}
		b.Bind(&yes)
		b.block(branch.Body)
		leave()
		b.Bind(&no)
	}
}

// test lowers a statement's condition, whose edges belong to its own text.
func (b *body) test(cond syntax.Expr, yes, no *model.Label) {
	outer := b.Span
	b.Span = cond.Range()
	b.condition(cond, yes, no)
	b.Span = outer
}

func (b *body) otherwise(part *syntax.Else) {
	if part != nil {
		b.block(part.Body)
	}
}

func (b *body) repeat(stmt *syntax.Repeat) {
	var again, done model.Label
	head := b.LoopHead()
	b.block(stmt.Body)
	b.test(stmt.Cond, &done, &again)
	b.Bind(&again)
	b.Back(head)
	b.Bind(&done)
}

func (b *body) loop(stmt *syntax.Loop) {
	var done model.Label
	outer := b.loopExit
	b.loopExit = &done
	head := b.LoopHead()
	b.block(stmt.Body)
	b.Back(head)
	b.loopExit = outer
	b.Bind(&done)
}

// forLoop says little about the limit: compilers differ on whether it is evaluated before the
// counter is set, and Oberon-07's report has that happen in each round.
func (b *body) forLoop(stmt *syntax.For) {
	if b.isOpaqueLoop(stmt) {
		b.opaqueLoop(stmt)
		return
	}
	bounds := []operand{{expr: stmt.From}, {expr: stmt.To}}
	reads := len(b.Proc.Reads)
	b.evaluate(bounds)
	b.Proc.Reads = append(b.Proc.Reads[:reads], slices.DeleteFunc(b.Proc.Reads[reads:], func(read model.Read) bool {
		mayBeLater := !b.module.Has(types.FixedLimit) || read.Place.Cell.MayAlias(b.cell(b.variableNamed(stmt.Var)))
		return mayBeLater && stmt.To.Range().Contains(read.Span.Pos)
	})...)
	b.target = stmt.Var
	counter, t := b.locate(stmt.Var), b.module.TypeOf(stmt.Var)
	b.store(counter, b.convert(bounds[0], t))

	step, within := int64(1), model.LessEqual
	if stmt.Step != nil {
		step = b.module.Meaning(stmt.Step).Value.Int
	}
	if step < 0 {
		within = model.GreaterEqual
	}
	stepIsKnown := stmt.Step == nil || !b.Portable || b.IsSpelledOut(stmt.Step)
	var again, done model.Label
	head := b.LoopHead()
	b.mention(stmt.Var)
	if b.MayRepeat(stmt, stmt.To) && b.Calls(stmt.To) {
		reads = len(b.Proc.Reads)
		b.optionally(func() { b.value(stmt.To) })
		b.Proc.Reads = b.Proc.Reads[:reads]
	} else if b.MayRepeat(stmt, stmt.To) {
		b.mention(stmt.To)
	}
	var inRange *model.Op
	if limit, isConstant := bounds[1].value.(*model.Literal); isConstant && counter.place != nil && stepIsKnown {
		inRange = &model.Op{Operator: within, X: counter.place.Read(), Y: limit}
	}
	b.decide(inRange, &again, &done)
	b.Bind(&again)
	b.block(stmt.Body)
	b.mention(stmt.Var)
	if stepIsKnown {
		b.increment(counter, model.Add, b.integer(step))
	} else {
		b.store(counter, nil)
	}
	b.Back(head)
	b.Bind(&done)
}

func (b *body) caseOf(stmt *syntax.Case) {
	if !isScalar(b.module.TypeOf(stmt.Subject)) && !b.isUnknown(b.module.TypeOf(stmt.Subject)) &&
		types.KindOf(b.module.TypeOf(stmt.Subject)) != types.String {
		b.typeCase(stmt)
		return
	}
	b.value(stmt.Subject)
	var done model.Label
	for _, arm := range stmt.Arms {
		var yes, no model.Label
		b.decide(nil, &yes, &no)
		b.Bind(&yes)
		b.block(arm.Body)
		b.Branch(nil, &done)
		b.Bind(&no)
	}
	b.noMatch(stmt.Else, &done)
}

// noMatch ends a CASE or WITH. Oberon-07 does not promise a trap where no arm matches.
func (b *body) noMatch(part *syntax.Else, done *model.Label) {
	if part == nil && b.module.Has(types.UnmatchedCaseTraps) {
		b.Bind(done)
		return
	}
	b.otherwise(part)
	b.Merge(done)
}

func (b *body) leave(stmt *syntax.Return) {
	switch {
	case stmt.Value == nil:
	case b.predicates[b.source]:
		b.storeOutcome(b.Proc.Result.Place, stmt.Value)
	default:
		result := operand{expr: stmt.Value, value: b.value(stmt.Value)}
		if t := b.source.Signature.Result; b.Proc.Result != nil {
			b.Emit(&model.Assign{Dst: b.Proc.Result.Place, Src: b.convert(result, t)})
		} else if b.isUnknown(t) {
			b.handOver(result)
		} else { // a record or array goes back by a way that the model does not follow
			b.expose(b.partsOf(t)...)
		}
	}
	b.Return()
}

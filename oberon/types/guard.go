package types

import "github.com/typeflow/typeflow/oberon/syntax"

// guard checks "x(T)", where x is checked already.
func (c *checker) guard(e *syntax.Call, x *Meaning) Meaning {
	return Meaning{Type: c.testedType(e.Fun, e.Args[0]), Mode: x.Mode, ReadOnly: x.ReadOnly, Guard: true}
}

// testedType checks the type in a test or guard on a checked operand, and returns it.
func (c *checker) testedType(operand, typeName syntax.Expr) Type {
	static, tested := c.module.TypeOf(operand), c.namedType(typeName)
	switch {
	case kindOf(static) == AnyPtr && is[*Pointer](tested):
	case RecordOf(static) == nil:
		c.errorf(operand, "%s has no dynamic type to test: its type %s is not a record or a pointer to one", operand,
			static)
	case is[*Record](static) && !c.hasDynamicType(operand):
		c.errorf(operand, "%s has no dynamic type to test: of records, only VAR parameters have one", operand)
	case is[*Pointer](static) != is[*Pointer](tested) || !RecordOf(tested).Extends(RecordOf(static)):
		c.errorf(typeName, "%s is not an extension of %s, the type of %s", tested, static, operand)
	case !c.has(selectedResults) && c.isCallResult(operand):
		c.depart(operand, "a test or guard on the result of a call is not standard Oberon; use a variable")
	}
	return tested
}

// isCallResult reports whether a checked operand is the result of a function other than SYSTEM.VAL.
func (c *checker) isCallResult(operand syntax.Expr) bool {
	call, ok := syntax.Unparen(operand).(*syntax.Call)
	return ok && !c.meaning(call).Guard && !c.calls(call, "VAL")
}

// hasDynamicType reports whether a record may be of an extension of its static type.
func (c *checker) hasDynamicType(record syntax.Expr) bool {
	switch e := syntax.Unparen(record).(type) {
	case *syntax.Deref:
		c.depart(e, "testing a dereferenced pointer is not standard Oberon; test the pointer")
		return true
	case *syntax.Call:
		c.depart(e, "testing a guarded record is not standard Oberon; test the parameter itself")
		return true
	default:
		v, ok := c.module.ObjectOf(e).(*Var)
		if ok && v.Decl.Out && c.has(attributes) {
			return false
		}
		return ok && (v.Kind == RefParam || v.Kind == ValueParam && !c.has(CopiedStructures))
	}
}

// regionVariable returns the variable that WITH or a type CASE narrows, or nil after an error.
func (c *checker) regionVariable(e syntax.Expr) *Var {
	v, ok := c.module.ObjectOf(e).(*Var)
	if ok && v.Kind != Field {
		return v
	}
	if !isInvalid(c.module.TypeOf(e)) {
		c.errorf(e, "only a variable or parameter can be given another type, and %s is not one; assign it to one", e)
	}
	return nil
}

// guardedBlock checks statements in which a variable has another type.
func (c *checker) guardedBlock(v *Var, t Type, body *syntax.Block) {
	c.regions = append(c.regions, region{v, t})
	c.block(body)
	c.regions = c.regions[:len(c.regions)-1]
}

func (c *checker) with(s *syntax.With) {
	for _, arm := range s.Arms {
		c.value(arm.Var)
		c.guardedBlock(c.regionVariable(arm.Var), c.testedType(arm.Var, arm.Type), arm.Body)
	}
	c.elsePart(s.Else)
}

func (c *checker) typeCase(s *syntax.Case) {
	if !c.uses(TypeCase) {
		c.needsOberon07(s.Pos, "CASE on a type")
	}
	v := c.regionVariable(s.Subject)
	for _, arm := range s.Arms {
		label := arm.Labels[0]
		if len(arm.Labels) > 1 || label.High != nil {
			c.errorf(label, "an arm of a type CASE has one type as its label")
		}
		c.guardedBlock(v, c.testedType(s.Subject, label.Low), arm.Body)
	}
}

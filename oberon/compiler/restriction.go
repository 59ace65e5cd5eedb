package compiler

import "slices"

// A Restriction is a rule that some compilers enforce and the checker does not, since others let it
// pass. Package strict finds where a module breaks one.
type Restriction uint8

// The restrictions, each named for what it forbids.
const (
	UseBeforeDeclaration    Restriction = iota // a name, other than a pointer's base, before its declaration
	TypeInItself                               // a type's name in its own declaration, other than as a pointer's base
	HiddenTypeName                             // a type's name where a field, parameter or local has that name too
	CyclicTypes                                // types that the generated C cannot define one after the other
	CastOfAnonymousRecord                      // a cast that has the generated C give two anonymous records one name
	UnnamedTypeMismatch                        // a value of one procedure type, or pointer to an array, for another
	NameOfC                                    // a local name that the generated C takes for something else
	LongName                                   // a name of more than 31 characters
	Shadowing                                  // a local name that the module has too, or that is predeclared
	IntermediateVariable                       // a variable of an enclosing procedure
	UnusedDeclaration                          // a private name that is never used
	UnsetVariable                              // a local that may be read before it is assigned
	FalseAssertion                             // ASSERT of what reduces to FALSE
	ConstantOutOfRange                         // an index, divisor, element or length that reduces to a wrong value
	ConstantOverflow                           // an operation on constants whose result needs more than 32 bits
	ConstantLoop                               // a loop whose condition or empty range is constant
	ComparedProcedure                          // a declared procedure as an operand of a comparison
	CheckForStaticType                         // a test or guard for the type that its operand has anyway
	WithOnSharedPointer                        // WITH on a pointer that another procedure could assign
	CaseOnSharedVariable                       // a type CASE on a global, or on a VAR pointer parameter
	NarrowedFormal                             // the name of a procedure where WITH has narrowed one of its parameters
	AssignedCounter                            // an assignment to the variable of FOR, in its loop
	MissingReturn                              // a function procedure without RETURN
	EndlessRecursion                           // a recursive call under no condition
	ComparedRelation                           // a condition that is compared with what is no constant: "(a > b) = c"
	WithOnThreatenedPointer                    // WITH on a pointer that is exported, or that its arm may assign
)

// Refuses reports whether some row enforces a restriction.
func (s Set) Refuses(r Restriction) bool {
	return s.Any(func(c *Compiler) bool { return slices.Contains(c.Refuses, r) })
}

// The restrictions that families of compilers share.
var (
	// onePass is for all that translate as they read.
	onePass = []Restriction{UseBeforeDeclaration, HiddenTypeName, ConstantOutOfRange, ConstantOverflow, MissingReturn}
	// op2 is for the descendants of ETH's portable compiler OP2.
	op2 = slices.Concat(onePass, []Restriction{
		UnnamedTypeMismatch, FalseAssertion, ComparedProcedure, NarrowedFormal,
	})
	vocRefuses     = slices.Concat(op2, []Restriction{CyclicTypes, CastOfAnonymousRecord, NameOfC, WithOnSharedPointer})
	ofrontRefuses  = slices.Concat(vocRefuses, []Restriction{LongName})
	xdsRefuses     = slices.Concat(onePass, []Restriction{WithOnThreatenedPointer, AssignedCounter})
	ethRefuses     = slices.Concat(op2, []Restriction{LongName})
	obcRefuses     = []Restriction{TypeInItself, HiddenTypeName, ConstantOutOfRange}
	oberoncRefuses = slices.Concat(onePass, []Restriction{
		LongName, IntermediateVariable, NarrowedFormal, AssignedCounter,
	})
	wirthRefuses    = slices.Concat(oberoncRefuses, []Restriction{ComparedRelation})
	blackBoxRefuses = []Restriction{
		UseBeforeDeclaration, HiddenTypeName, ConstantOutOfRange, MissingReturn, CheckForStaticType,
	}
	gpcpRefuses   = []Restriction{ConstantOutOfRange, MissingReturn, UnsetVariable, WithOnThreatenedPointer}
	obncRefuses   = slices.Concat(onePass, []Restriction{IntermediateVariable, NarrowedFormal})
	ulmRefuses    = []Restriction{HiddenTypeName, ConstantOutOfRange, ConstantOverflow}
	krotovRefuses = slices.Concat(onePass, []Restriction{IntermediateVariable})
	vostokRefuses = slices.Concat(onePass, []Restriction{
		Shadowing, IntermediateVariable, UnusedDeclaration, UnsetVariable, FalseAssertion, ConstantLoop,
		ComparedProcedure, CheckForStaticType, CaseOnSharedVariable, NarrowedFormal, EndlessRecursion,
	})
)

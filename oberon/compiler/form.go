package compiler

// A Form is a construct that some compilers read and others do not.
type Form uint8

// The forms of the reports that some compiler lacks.
const (
	SystemVal Form = iota // SYSTEM.VAL
	WithArms              // WITH with ELSE, or with several arms

	formCount
)

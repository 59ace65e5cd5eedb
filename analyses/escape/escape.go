// Package escape finds the variables that can be reached in no other way than by their name.
//
// A variable escapes if it is another name for something, if it is passed by reference, if its
// address is known to raw memory or a code procedure, or if unseen code may read or write it.
// Lowering marks each of these on the cell as it meets them, and carries an address from a reference
// parameter to its arguments, so one look at each cell is enough. The answer does not depend on
// the order of statements, and is sound for open and closed programs.
package escape

import "github.com/typeflow/typeflow/framework/model"

// Escapes reports whether a variable's value may be read or changed by code that does not name it.
func Escapes(variable *model.Cell) bool {
	isShared := variable.Kind == model.Ref || variable.Referenced
	isUnseen := variable.Visible || variable.Writable
	return isShared || isUnseen || variable.Exposed
}

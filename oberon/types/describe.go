package types

import (
	"fmt"
	"strings"
)

func (t *Basic) String() string { return t.Name }

func (t *Array) String() string {
	switch {
	case t.Name != nil:
		return t.Name.Name
	case t.Len < 0:
		return "ARRAY OF " + t.Elem.String()
	}
	return fmt.Sprintf("ARRAY %d OF %s", t.Len, t.Elem)
}

func (t *Record) String() string {
	switch {
	case t.Name != nil:
		return t.Name.Name
	case t.Pointer != nil:
		return t.Pointer.Name + "^"
	}
	return "RECORD … END"
}

func (t *Pointer) String() string {
	if t.Name != nil {
		return t.Name.Name
	}
	return "POINTER TO " + t.Base.String()
}

func (t *Signature) String() string {
	if t.Name != nil {
		return t.Name.Name
	}
	if len(t.Params) == 0 && t.Result == nil {
		return "PROCEDURE"
	}
	params := make([]string, len(t.Params))
	for i, p := range t.Params {
		// A procedure type is not spelled out within another, where a list of names could repeat it many times.
		if inner, ok := p.Type.(*Signature); ok && inner.Name == nil {
			params[i] = "PROCEDURE"
		} else {
			params[i] = p.Type.String()
		}
		if p.Kind == RefParam {
			params[i] = "VAR " + params[i]
		}
	}
	text := "PROCEDURE (" + strings.Join(params, ", ") + ")"
	if t.Result != nil {
		text += ": " + t.Result.String()
	}
	return text
}

// nameOf returns the name that a structured type was declared with, or nil.
func nameOf(t Type) *TypeName {
	switch t := t.(type) {
	case *Array:
		return t.Name
	case *Record:
		return t.Name
	case *Pointer:
		return t.Name
	case *Signature:
		return t.Name
	}
	return nil
}

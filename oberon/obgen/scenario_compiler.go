package obgen

import (
	"fmt"
	"strings"
)

// tripCompiler declares and calls procedures on whose names or arguments compilers disagree.
func (s *scenarist) tripCompiler() bool {
	return s.attempt(
		option{3, always(s.passWithStaticType)},
		option{weightIf(s.Oberon07, 4), always(s.passGlobalByReference)},
		option{weightIf(!s.Oberon07, 3), always(s.callLaterOverride)},
		option{weightIf(!s.Oberon07, 2), always(s.skipSet)},
		option{weightIf(s.chance(15), 2), always(s.declareAgainFurtherOn)},
	)
}

// spelling returns what fills in a text about the root, an extension of it and a global of its own. A procedure's name
// is written "P#", and gets a number.
func (s *scenarist) spelling() *strings.Replacer {
	c, root := s.visibleExtension(), s.root()
	record := func(c *shape) string { return s.qualified(c.companion("", "Desc")) }
	return strings.NewReplacer(
		"$RootDesc", record(root), "$ExtDesc", record(c), "$Root", s.typeOf(root), "$Ext", s.typeOf(c),
		"$newRoot", s.fresh(root), "$newExt", s.fresh(c), "$g", s.global(s.numbered("held"), s.typeOf(root)),
		"$size", c.size, "$say", s.service("Say"), "#", s.numbered(""),
	)
}

// play declares some procedures, which Shrink deletes together, and writes a statement that uses them.
func (s *scenarist) play(spelling *strings.Replacer, statement string, procedures ...string) {
	u := s.newUnit()
	for _, text := range procedures {
		s.module.procedures = append(s.module.procedures, s.declaration(u, "%s", spelling.Replace(text)))
	}
	s.line("%s", spelling.Replace(statement))
}

const tellHeld = "IF $g IS $Ext THEN $say(0, 1) ELSE $say(0, 2) END"

// passWithStaticType passes an extension as "p^" or "r(T)", for which some compilers give the callee the static type.
func (s *scenarist) passWithStaticType() {
	s.play(s.spelling(), "$g := $newExt; "+oneOf(s.generator, "Tell#($g^)", "Tell#($g($Ext)^)", "Pass#($g^)"),
		"PROCEDURE Tell#(VAR r: $RootDesc); BEGIN IF r IS $ExtDesc THEN $say(0, 1) ELSE $say(0, 2) END END Tell#",
		"PROCEDURE Pass#(VAR r: $RootDesc); BEGIN Tell#(r($RootDesc)) END Pass#")
}

// passGlobalByReference lets a procedure reach a variable by two names, of which one may be a copy.
func (s *scenarist) passGlobalByReference() {
	body := oneOf(s.generator, "$g := y", "x := y; $g := z", "x := y; z := $g; $say(0, z.id)")
	s.play(s.spelling(), "$g := $newRoot; Visit#($g, $newExt, $newRoot); "+tellHeld,
		"PROCEDURE Visit#(VAR x: $Root; y, z: $Root); BEGIN "+body+" END Visit#")
}

// callLaterOverride calls an override that is declared further down, under a test of a parameter.
func (s *scenarist) callLaterOverride() {
	spelling := s.spelling()
	for _, t := range [][2]string{
		{"Upper#", "POINTER TO UpperDesc#"}, {"UpperDesc#", "RECORD END"},
		{"Lower#", "POINTER TO LowerDesc#"}, {"LowerDesc#", "RECORD (UpperDesc#) END"},
	} {
		s.declareType(s.declare(spelling.Replace(t[0]), false, 0), spelling.Replace(t[1]))
	}
	s.play(spelling, "Send#($newExt); Send#($newRoot)",
		"PROCEDURE (u: Upper#) Take(x: $Root); VAR l: Lower#; plain: $Root; BEGIN IF x IS $Ext THEN "+
			"$say(0, x($Ext).$size + x($Ext).$size); NEW(l); plain := $newRoot; l.Take(plain) END END Take",
		"PROCEDURE (l: Lower#) Take(x: $Root); BEGIN $say(0, x.id) END Take",
		"PROCEDURE Send#(x: $Root); VAR u: Upper#; BEGIN NEW(u); u.Take(x) END Send#")
}

// skipSet stores in the right operand of IN, which voc skips if the element is out of range. The others trap.
func (s *scenarist) skipSet() {
	element, found := s.global("element", "INTEGER"), s.global("vain", "BOOLEAN")
	use := fmt.Sprintf("%s := 40 * %s; $g := $newRoot; %s := %[1]s IN Reset#(); ", element, s.choice(2), found)
	s.play(s.spelling(), use+tellHeld, "PROCEDURE Reset#(): SET; BEGIN $g := $newExt; RETURN {0} END Reset#")
}

// declareAgainFurtherOn calls a procedure whose name an enclosing block declares again, after the call.
func (s *scenarist) declareAgainFurtherOn() {
	s.play(s.spelling(), "Make#; Outer#",
		"PROCEDURE Make#; BEGIN $g := $newRoot END Make#",
		"PROCEDURE Outer#; PROCEDURE Show#; BEGIN Make#; "+tellHeld+" END Show#; "+
			"PROCEDURE Make#; BEGIN $g := $newExt END Make#; BEGIN Show#; Make# END Outer#")
}

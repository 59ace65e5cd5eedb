package syntax

import "strings"

// NextHeading returns where the first heading of a module at or after an offset stands, or -1.
// It takes MODULE for a heading only at the start of a line or at the offset, and outside comments.
func NextHeading(text string, offset int) int {
	s := scanner{text: text}
	for pos := s.skip(offset, isSpace); pos < len(text); {
		if s.isHeading(pos) {
			return pos
		}
		if end := s.closingOf(pos, "(*", "*)"); end > 0 {
			pos = s.skip(end, isSpace)
		} else {
			pos = s.skip(s.skip(pos, isInLine), isSpace)
		}
	}
	return -1
}

// isHeading reports whether MODULE and a name stand at an offset, and no prose after them.
func (s *scanner) isHeading(pos int) bool {
	keyword := s.skip(pos, isNamePart)
	if s.text[pos:keyword] != kwModule.String() {
		return false
	}
	name := s.skip(keyword, func(c byte) bool { return isSpace(c) || c == '*' })
	following := s.at(s.skip(s.skip(name, isNamePart), isSpace))
	return isLetter(s.at(name)) && strings.IndexByte(";[(", following) >= 0
}

// closingOf returns the end of the nested brackets that open at an offset; 0 if none open there or they never close.
func (s *scanner) closingOf(pos int, opening, closing string) int {
	if !strings.HasPrefix(s.text[pos:], opening) {
		return 0
	}
	depth := 0
	for i := pos; i+1 < len(s.text); i++ {
		switch s.text[i : i+2] {
		case opening:
			depth++
			i++
		case closing:
			depth--
			i++
			if depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

package syntax

import "strings"

// NextHeading returns where the first heading of a module at or after an offset stands, or -1.
// It takes MODULE for a heading only at the start of a line or at the offset, and outside comments.
func NextHeading(text string, offset int) int {
	s := scanner{text: text}
	hasComments := true // until one is never closed: prose may hold anything
	for pos := s.skip(offset, isSpace); pos < len(text); {
		if s.isHeading(pos) {
			return pos
		}
		end := 0
		if hasComments && s.opensComment(pos) {
			end = s.commentEnd(pos)
			hasComments = end > 0
		}
		if end == 0 {
			end = s.skip(pos, isInLine)
		}
		pos = s.skip(end, isSpace)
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

package syntax

import (
	"cmp"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
)

// A directive of conditional compilation is "<* IF … THEN *>" or "$IF (…)", or one that continues or closes it.
// The first reading of a module takes them as tokens, so that the tree holds all branches. That fails where a
// branch holds a part of a statement or declaration, and then the scanner picks one branch of each.

// A setting says which branches of conditional compilation are read.
type setting uint8

const (
	everyBranch setting = iota
	allOff              // those that are compiled if no option is set
	allOn               // or if every option is
)

func (r *reading) allBranches() bool { return r.setting == everyBranch }

// An openCondition is a directive IF whose END is still to come.
type openCondition struct {
	pos    int
	branch int  // the index in Module.Conditional of its current branch
	taken  bool // under one setting: some branch has been read
}

var directives = map[string]Token{"IF": dirIf, "ELSIF": dirElsif, "ELSE": dirElse, "END": dirEnd}

// directiveAt returns the kind, condition and end of the directive at an offset. The kind of a mere pragma is
// identifier. The end is 0 if there is neither.
func (s *scanner) directiveAt(pos int) (kind Token, condition string, end int) {
	word := pos + 1
	if strings.HasPrefix(s.text[pos:], "<*") {
		word = s.skip(pos+2, isSpace)
	} else if s.at(pos) != '$' {
		return identifier, "", 0
	}
	end = s.skip(word, isNamePart)
	kind, isCondition := directives[strings.ToUpper(s.text[word:end])]
	rest, closing := s.text[end:], "*>"
	switch {
	case s.at(pos) != '$':
	case kind == dirIf || kind == dirElsif:
		closing = ")"
	case isCondition:
		return kind, "", end
	default:
		return identifier, "", 0
	}
	const longestDirective = 4096
	condition, _, closed := strings.Cut(rest[:min(len(rest), longestDirective)], closing)
	if !closed {
		return identifier, "", 0
	}
	if !isCondition {
		kind = identifier
	}
	return kind, condition, end + len(condition) + len(closing)
}

// pragma scans what starts with "<*".
func (s *scanner) pragma() (skipped bool) {
	kind, condition, end := s.directiveAt(s.pos)
	if end == 0 {
		return s.symbol('<', '*')
	}
	s.use(s.pos, compiler.Pragma)
	return s.directive(kind, condition, end)
}

// dollar scans what starts with "$".
func (s *scanner) dollar() (skipped bool) {
	kind, condition, end := s.directiveAt(s.pos)
	if end == 0 && s.followsDesignator() {
		s.token, s.end = dollar, s.pos+1
		return false
	} else if end == 0 {
		s.hexString()
		return false
	}
	s.use(s.pos, compiler.DollarCondition)
	return s.directive(kind, condition, end)
}

func (s *scanner) directive(kind Token, condition string, end int) (skipped bool) {
	if after := s.pragmasEnd(kind, end); after > 0 {
		kind, end = identifier, after
	}
	s.end = end
	if all := s.module.Directives; len(all) == 0 || all[len(all)-1].Pos < s.pos {
		s.module.Directives = append(s.module.Directives, source.Span{Pos: s.pos, End: end})
	}
	if kind == identifier {
		return true
	}
	if s.allBranches() {
		s.token = kind
		return false
	}
	s.pickBranch(kind, condition)
	return true
}

// pragmasEnd returns the end of a conditional that holds nothing but pragmas, and so is one itself; else 0.
func (s *scanner) pragmasEnd(kind Token, end int) int {
	if kind != dirIf {
		return 0
	}
	for kind != dirEnd {
		if kind, _, end = s.directiveAt(s.skip(end, isSpace)); end == 0 || kind == dirIf {
			return 0
		}
	}
	return end
}

// pickBranch moves over the text after a directive, unless the setting has it compiled.
func (s *scanner) pickBranch(kind Token, condition string) {
	switch {
	case kind == dirIf:
		s.omit(s.dividedAt, "its conditional compilation divides a statement or a declaration")
		s.open = append(s.open, openCondition{pos: s.pos})
	case len(s.open) == 0:
		s.errorf(s.pos, "this directive continues no conditional compilation")
		return
	default:
		s.endBranch(s.pos)
	}
	if kind == dirEnd {
		s.open = s.open[:len(s.open)-1]
		return
	}
	s.startBranch(s.end)
	condition = strings.TrimSpace(condition)
	negated := strings.HasPrefix(condition, "NOT") || strings.HasPrefix(condition, "~")
	current := &s.open[len(s.open)-1]
	if compiled := kind == dirElse || negated == (s.setting == allOff); compiled && !current.taken {
		current.taken = true
		return
	}
	start := s.end
	s.end = s.branchEnd(start)
	s.module.Inactive = append(s.module.Inactive, source.Span{Pos: start, End: s.end})
}

func (s *scanner) startBranch(pos int) {
	s.open[len(s.open)-1].branch = len(s.module.Conditional)
	s.module.Conditional = append(s.module.Conditional, source.Span{Pos: pos, End: len(s.text)})
}

func (s *scanner) endBranch(pos int) { s.module.Conditional[s.open[len(s.open)-1].branch].End = pos }

// branchEnd returns where the directive stands that ends the branch at an offset. The text need not be Oberon.
func (s *scanner) branchEnd(pos int) int {
	for depth := 0; pos < len(s.text); {
		kind, _, end := s.directiveAt(pos)
		switch {
		case s.opensComment(pos):
			end = cmp.Or(s.commentEnd(pos), len(s.text))
		case strings.HasPrefix(s.text[pos:], "--"), strings.HasPrefix(s.text[pos:], "//"):
			end = s.skip(pos, isInLine)
		case end == 0:
			end = pos + 1
		case kind == dirIf:
			depth++
		case kind != identifier && depth == 0:
			return pos
		case kind == dirEnd:
			depth--
		}
		pos = end
	}
	return pos
}

// closeConditions is called at the end of the module. A condition that is still open encloses all of it.
func (s *scanner) closeConditions() {
	after := s.skip(s.module.End, isSpace)
	if kind, _, end := s.directiveAt(after); (kind == dirElse || kind == dirElsif) && NextHeading(s.text, end) >= 0 {
		s.omit(after, "another branch of conditional compilation may declare it otherwise")
	}
	for _, condition := range s.open {
		if condition.pos > s.module.Pos {
			s.errorf(condition.pos, "this conditional compilation is never closed")
		}
	}
}

// conditional parses each branch of the directive at this place, and reports whether one is always compiled.
func (p *parser) conditional(branch func()) (complete bool) {
	p.enter()
	p.open = append(p.open, openCondition{pos: p.pos})
	for first := true; first || !complete && (p.token == dirElsif || p.token == dirElse); first = false {
		complete, p.branchDirective = p.token == dirElse, source.Span{Pos: p.pos, End: p.end}
		p.startBranch(p.end)
		p.next()
		branch()
		p.endBranch(p.pos)
	}
	p.open = p.open[:len(p.open)-1]
	p.expect(dirEnd)
	p.leave()
	return complete
}

// conditionalList parses branches whose items are divided by ";". It is told whether one must come before
// another item, and returns whether that is so after any branch.
func (p *parser) conditionalList(pending bool, items func(pending bool) bool) (after bool) {
	complete := p.conditional(func() { after = items(pending) || after })
	return after || pending && !complete
}

// conditionalStatements pushes an If for the directive at this place.
func (p *parser) conditionalStatements(pending bool) bool {
	s, start := &If{}, p.pos
	pending = p.conditionalList(pending, func(pending bool) bool {
		directive := p.branchDirective
		body, pending := p.statements(pending)
		span := source.Span{Pos: directive.Pos, End: body.End}
		if kind, _, _ := p.directiveAt(directive.Pos); kind == dirElse {
			s.Else = &Else{span, body}
		} else {
			s.Branches = append(s.Branches, &Branch{span, &Setting{p.newExpr(directive, 0)}, body})
		}
		return pending
	})
	s.Span = p.from(start)
	p.stmts.push(s)
	return pending
}

// conditionalValue parses a choice of names or literals, which evaluates nothing that could act.
func (p *parser) conditionalValue() Expr {
	start, mark := p.pos, p.exprs.mark()
	first := &Setting{p.newExpr(source.Span{Pos: p.pos, End: p.end}, 0)}
	complete := p.conditional(func() {
		switch p.token {
		case identifier:
			p.exprs.push(p.qualifiedName())
		case Integer, Real, Char, String, Nil:
			p.exprs.push(p.factor())
		default:
			p.expected("a name or a literal")
		}
	})
	if !complete {
		p.expected(dirElse.String())
	}
	const height = 2 // of a qualified name
	return p.calls.new(Call{p.newExpr(p.from(start), height), first, -1, p.exprs.pop(mark), true})
}

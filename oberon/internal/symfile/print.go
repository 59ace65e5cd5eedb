package symfile

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// maxSteps bounds the types that are spelled out, which shared anonymous types could make exponentially many.
const maxSteps = 1 << 18

// A printer writes exports as a DEFINITION.
type printer struct {
	failure
	*exports
	taken    map[string]bool   // the names at module level
	aliases  map[string]string // by imported module
	mentions map[*typ]int
	declared map[*typ]bool
	own      []*typ // the types of this module, in the order in which they are met
	typeText strings.Builder

	depth, steps int
}

func (e *exports) definition() ([]byte, error) {
	p := &printer{
		exports: e, taken: map[string]bool{}, aliases: map[string]string{},
		mentions: map[*typ]int{}, declared: map[*typ]bool{},
	}
	p.nameTypes()
	p.declareTypes()
	variables, procedures := p.variableSection(), p.procedureHeadings()
	constants := p.constantSection()
	name := p.identifier(e.module)
	text := fmt.Sprintf("DEFINITION %s;\n  IMPORT %s;\n%s%s%s%sEND %s.\n",
		name, p.importList(), constants, section("TYPE", p.typeText.String()), variables, procedures, name)
	return []byte(text), p.err
}

func section(keyword, declarations string) string {
	if declarations == "" {
		return ""
	}
	return "  " + keyword + "\n" + declarations
}

// nameTypes finds this module's types. An anonymous one that is shared, as in "VAR a, b: ARRAY 3 OF CHAR", gets a
// name, since two spellings would be two types.
func (p *printer) nameTypes() {
	for _, c := range p.constants {
		p.taken[c.name] = true
	}
	for _, m := range slices.Concat(p.types, p.variables) {
		p.taken[m.name] = true
		p.mention(m.typ)
	}
	for _, proc := range p.procedures {
		p.taken[proc.name] = true
		p.mention(proc.signature)
	}
	for i := 0; i < len(p.own); i++ {
		t := p.own[i]
		p.taken[t.name] = true
		p.mention(t.base)
		for _, m := range t.members {
			p.mention(m.typ)
		}
		for _, method := range t.methods {
			p.mention(method.signature)
		}
	}
	for i, t := range p.own {
		matchesByStructure := t.form == openArray || t.form == signature
		if t.name == "" && p.mentions[t] > 1 && !matchesByStructure {
			t.module, t.name = p.module, p.freshName(fmt.Sprint("Anonymous", i))
		}
	}
}

func (p *printer) mention(t *typ) {
	if t == nil || t.form == basic || p.isImported(t) {
		return
	}
	if p.mentions[t]++; p.mentions[t] == 1 {
		p.own = append(p.own, t)
	}
}

func (p *printer) isImported(t *typ) bool { return t.name != "" && t.module != p.module }

func (p *printer) freshName(name string) string {
	for p.taken[name] {
		name += "0"
	}
	p.taken[name] = true
	return name
}

func (p *printer) declareTypes() {
	for _, t := range p.own {
		if t.name != "" {
			p.declare(t)
		}
	}
	for _, name := range p.types {
		if t := name.typ; t == nil || t.name != name.name || t.module != p.module {
			spelling := p.typ(t)
			fmt.Fprintf(&p.typeText, "    %s = %s;\n", p.identifier(name.name), spelling)
		}
	}
}

// declare writes the declaration of a named type, after those of the types that it needs.
func (p *printer) declare(t *typ) {
	if !p.declared[t] {
		p.declared[t] = true
		spelling := p.structure(t)
		fmt.Fprintf(&p.typeText, "    %s = %s;\n", p.identifier(t.name), spelling)
	}
}

func (p *printer) typ(t *typ) string {
	switch {
	case t == nil:
		p.fail(damaged("a type is missing"))
		return ""
	case t.form == basic:
		return t.name
	case p.isImported(t):
		return p.alias(t.module) + "." + p.identifier(t.name)
	case t.name != "":
		p.declare(t)
		return t.name
	}
	return p.structure(t)
}

func (p *printer) structure(t *typ) string {
	p.depth++
	defer func() { p.depth-- }()
	if p.steps++; p.depth > maxDepth || p.steps > maxSteps {
		p.fail(damaged("a type is too large, or contains itself"))
	}
	if !p.ok() {
		return ""
	}
	switch t.form {
	case pointer:
		if target := t.base; target != nil && target.name != "" && target.module == p.module {
			return "POINTER TO " + target.name // which may be declared later
		}
		return "POINTER TO " + p.typ(t.base)
	case array:
		return fmt.Sprintf("ARRAY %d OF %s", t.length, p.typ(t.base))
	case openArray:
		return "ARRAY OF " + p.typ(t.base)
	case record:
		return p.record(t)
	}
	return "PROCEDURE " + p.signature(t.members, t.base)
}

func (p *printer) record(t *typ) string {
	words := []string{"RECORD"}
	if t.base != nil {
		words = append(words, "("+p.typ(t.base)+")")
	}
	if len(t.members) > 0 {
		words = append(words, p.memberList(t.members))
	}
	return strings.Join(append(words, "END"), " ")
}

func (p *printer) signature(parameters []member, result *typ) string {
	text := "(" + p.memberList(parameters) + ")"
	if result != nil {
		text += ": " + p.typ(result)
	}
	return text
}

func (p *printer) memberList(members []member) string {
	texts := make([]string, len(members))
	for i, m := range members {
		texts[i] = p.member(m)
	}
	return strings.Join(texts, "; ")
}

func (p *printer) member(m member) string {
	name := p.identifier(m.name)
	if m.byRef {
		name = "VAR " + name
	} else if m.readOnly {
		name += "-"
	}
	return name + ": " + p.typ(m.typ)
}

func (p *printer) constantSection() string {
	var text strings.Builder
	for _, c := range p.constants {
		fmt.Fprintf(&text, "    %s = %s;\n", p.identifier(c.name), c.value)
	}
	return section("CONST", text.String())
}

func (p *printer) variableSection() string {
	var text strings.Builder
	for _, v := range p.variables {
		fmt.Fprintf(&text, "    %s;\n", p.member(v))
	}
	return section("VAR", text.String())
}

func (p *printer) procedureHeadings() string {
	var text strings.Builder
	for _, t := range p.own {
		for _, method := range t.methods {
			receiver, parameters := method.signature.members[0], method.signature.members[1:]
			fmt.Fprintf(&text, "  PROCEDURE (%s) %s%s;\n",
				p.member(receiver), p.identifier(method.name), p.signature(parameters, method.signature.base))
		}
	}
	for _, proc := range p.procedures {
		heading := p.identifier(proc.name) + p.signature(proc.signature.members, proc.signature.base)
		if proc.isCode {
			heading = "-" + heading + ` "code"`
		}
		fmt.Fprintf(&text, "  PROCEDURE %s;\n", heading)
	}
	return text.String()
}

func (p *printer) alias(module string) string {
	if p.aliases[module] == "" {
		p.aliases[module] = p.freshName(p.identifier(module))
	}
	return p.aliases[module]
}

func (p *printer) importList() string {
	entries := []string{"SYSTEM"}
	for _, module := range slices.Sorted(maps.Keys(p.aliases)) {
		if alias := p.aliases[module]; alias != module {
			module = alias + " := " + module
		}
		entries = append(entries, module)
	}
	return strings.Join(entries, ", ")
}

// identifier returns a name from the file, which must be one.
func (p *printer) identifier(name string) string {
	const digits = "0123456789"
	const namePart = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_" + digits
	if name == "" || strings.Trim(name, namePart) != "" || strings.Contains(digits, name[:1]) {
		p.fail(damaged("%q is not a name", name))
	}
	return name
}

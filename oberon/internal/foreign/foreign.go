// Package foreign recognises the source files of languages that are kept beside Oberon, or under its suffixes, so
// that they can be named as what they are and need not be answered with syntax errors.
//
// Some are told by their suffix. The rest are told by a construct that no Oberon has, outside comments and strings.
// That is asked only of a file that has errors as Oberon, and a suffix that the language uses.
package foreign

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// NotOberon is the language of a file that has a suffix of Oberon's and no module at all, as Objective-C has ".m".
const NotOberon = "not Oberon"

const (
	componentPascal = "Component Pascal"
	modula2         = "Modula-2"
)

var bySuffix = map[string]string{
	".cp": componentPascal, ".odc": componentPascal, ".obx": "Oberon+", ".mi": modula2,
	".m3": "Modula-3", ".i3": "Modula-3", ".znn": "Zonnon",
}

// BySuffix returns the language that the name of a file shows, or "".
func BySuffix(path string) string { return bySuffix[strings.ToLower(filepath.Ext(path))] }

type mark struct {
	language string
	suffixes string // those of Oberon's that it uses too
	*regexp.Regexp
}

var marks = sync.OnceValue(func() []mark {
	anyOf := func(patterns ...string) *regexp.Regexp { return regexp.MustCompile(strings.Join(patterns, "|")) }
	return []mark{
		{modula2, ".mod .def", anyOf(
			`\b(DEFINITION|IMPLEMENTATION)\s*(\[[^\]]*\]\s*)?MODULE\b`, `\bFROM\s+\w+\s+IMPORT\b`,
		)},
		{"Active Oberon", ".mod .txt", anyOf(
			`=\s*OBJECT\b`, `\bBEGIN\s*\{\s*(EXCLUSIVE|ACTIVE)\b`, `\bMODULE\s+\w+\s+IN\s+\w+\s*;`,
			`\bPROCEDURE\s*&`, `\bOPERATOR\s*""`, `\bPROCEDURE\s*\{\w+\}`,
		)},
		{componentPascal, ".mod .txt", anyOf(
			`\b(ABSTRACT|LIMITED)\s+RECORD\b`, `\bPROCEDURE\s*\([^()]*\)[^;]*(;[^;]*)*?,\s*(NEW|ABSTRACT|EMPTY)\s*[,;]`,
			`\b(SHORTCHAR|SHORTREAL)\b`, `[\w\]^]\$\s*[);=#+]`,
		)},
		{"the Oberon of oo2c 2", ".mod", anyOf(
			`\bMODULE\s+\w+:\w+`, `\bIMPORT\b[^;]*\w:[A-Za-z]`, `\bCATCH\s+[\w.]+\s*[(:]`, `\)[^;]*\bRAISES\s+\w`,
			`\bTYPE\s+\w+\*?\s*\(\w+\s*:`,
		)},
		{"Eberon", ".ob .oberon .mod", anyOf(
			`\bPROCEDURE\s+\w+\.\w+`, `(;|\bBEGIN|\bTHEN|\bFOR)\s+\w+\s+<-\s`, `\bMAP\s+OF\b`,
		)},
		{"Oberon+", ".obn .mod", anyOf(`(?m)^\s*(module|definition)\s+[\w.]+\s*(\(.*\)\s*)?$`)},
	}
})

var heading = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`MODULE|DEFINITION|BEGIN|(?im:^\s*(module|definition)\s+\w+\s*;)`)
})

// ByText returns the language that the text of a file with errors shows, or "".
func ByText(path, text string) string {
	code, suffix := Code(text), filepath.Ext(path)
	isAmong := func(suffixes string) bool { return slices.Contains(strings.Fields(suffixes), strings.ToLower(suffix)) }
	for _, m := range marks() {
		if isAmong(m.suffixes) && m.MatchString(code) {
			return m.language
		}
	}
	isShared := suffix != ".Mod" && isAmong(".m .mod .def")
	if isShared && !heading().MatchString(text) {
		return NotOberon
	}
	return ""
}

// Code returns a text with a blank for each comment, and with its strings emptied.
func Code(text string) string {
	var code strings.Builder
	depth := 0 // of comments
	for i := 0; i < len(text); i++ {
		switch rest := text[i:]; {
		case strings.HasPrefix(rest, "(*"):
			depth, i = depth+1, i+1
		case depth > 0 && strings.HasPrefix(rest, "*)"):
			depth, i = depth-1, i+1
			code.WriteByte(' ')
		case depth > 0:
		case strings.HasPrefix(rest, "--"), strings.HasPrefix(rest, "//"):
			i += max(strings.IndexAny(rest, "\r\n")-1, 1)
		case rest[0] == '"' || rest[0] == '\'':
			code.WriteString(`""`)
			i += 1 + strings.IndexAny(rest[1:], rest[:1]+"\r\n")
		default:
			code.WriteByte(rest[0])
		}
	}
	return code.String()
}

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

const modula2 = "Modula-2"

var bySuffix = map[string]string{
	".obx": "Oberon+", ".mi": modula2,
	".m3": "Modula-3", ".i3": "Modula-3", ".znn": "Zonnon",
}

// BySuffix returns the language that the name of a file shows, or "".
func BySuffix(path string) string { return bySuffix[strings.ToLower(filepath.Ext(path))] }

// A sibling is a language that uses some of Oberon's suffixes.
type sibling struct {
	name, suffixes string
	// marks are patterns of constructs that no Oberon has. Most start with a literal, which is quick to find.
	marks []string
}

var siblings = []sibling{
	{modula2, ".mod .def", []string{
		`DEFINITION\s*(\[[^\]]*\]\s*)?MODULE\b`, `IMPLEMENTATION\s*(\[[^\]]*\]\s*)?MODULE\b`, `FROM\s+\w+\s+IMPORT\b`,
	}},
	{"Active Oberon", ".mod .txt", []string{
		`=\s*OBJECT\s*(\(|\b(VAR|PROCEDURE|BEGIN|END)\b)`, `BEGIN\s*\{\s*(EXCLUSIVE|ACTIVE)\b`,
		`MODULE\s+\w+\s+IN\s+\w+\s*;`, `PROCEDURE\s*(&|\{\w+\})`, `OPERATOR\s*""`,
		`[^.\w](UN)?SIGNED(8|16|32|64)\b`, `[^.\w]FLOAT(32|64)\b`, `:\s*SIZE\s*[;)]`, `\bADDRESSOF\s*\(`,
	}},
	{"the Oberon of oo2c 2", ".mod", []string{
		`MODULE\s+\w+:\w`, `IMPORT\b[^;]*\w:[A-Za-z]`, `CATCH\s+[\w.]+\s*[(:]`, `RAISES\s+\w`,
		`TYPE\s+\w+\*?\s*\(\w+\s*:`,
	}},
	{"Eberon", ".ob .oberon .mod", []string{`PROCEDURE\s+\w+\.\w`, `MAP\s+OF\b`}},
	{"Oberon+", ".obn .mod", []string{`^\s*(module|definition)\s+[\w.]+\s*(\(.*\)\s*)?\n`}},
}

// heading matches what any Oberon text has, even with its keywords misspelt in lower case.
const heading = `MODULE|DEFINITION|BEGIN|(?im:^\s*(module|definition)\s+\w+\s*;)`

// patterns has the marks and the heading. Most runs need none, and so do not compile them.
var patterns = sync.OnceValue(func() map[string]*regexp.Regexp {
	compiled := map[string]*regexp.Regexp{heading: regexp.MustCompile(heading)}
	for _, language := range siblings {
		for _, mark := range language.marks {
			compiled[mark] = regexp.MustCompile(mark)
		}
	}
	return compiled
})

// ByText returns the language that the text of a file with errors shows, or "".
func ByText(path, text string) string {
	code, suffix := Code(text), filepath.Ext(path)
	isAmong := func(suffixes string) bool { return slices.Contains(strings.Fields(suffixes), strings.ToLower(suffix)) }
	isInCode := func(mark string) bool { return patterns()[mark].MatchString(code) }
	for _, language := range siblings {
		if isAmong(language.suffixes) && slices.ContainsFunc(language.marks, isInCode) {
			return language.name
		}
	}
	isShared := suffix != ".Mod" && isAmong(".m .mod .def")
	if isShared && !patterns()[heading].MatchString(text) {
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

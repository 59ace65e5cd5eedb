package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var (
	consoleBlock = regexp.MustCompile("(?ms)^```console\n(.*?)^```$")
	codeSpan     = regexp.MustCompile("(?s)```.*?```|`[^`]*`")
	markdownLink = regexp.MustCompile(`\]\(([^):#]+)(#[^)]*)?\)`)
)

// manual returns the text of each page, and makes the project's root the working folder.
func manual(t *testing.T) map[string]string {
	t.Chdir("../..")
	paths, _ := filepath.Glob("docs/*.md")
	pages := map[string]string{}
	for _, path := range append(paths, "README.md") {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		pages[path] = string(text)
	}
	return pages
}

// TestManualShowsTrueOutput runs each "$ typeflow" line of the console blocks. In the output that
// is shown, a line "..." stands for any number of lines.
func TestManualShowsTrueOutput(t *testing.T) {
	commands := 0
	for path, page := range manual(t) {
		for _, block := range consoleBlock.FindAllStringSubmatch(page, -1) {
			for _, example := range strings.Split("\n"+block[1], "\n$ ")[1:] {
				line, shown, _ := strings.Cut(example, "\n")
				args, ours := strings.CutPrefix(strings.Replace(line, "go run ./cmd/typeflow", "typeflow", 1),
					"typeflow ")
				if !ours {
					t.Errorf("%s: %q is not a command that this test can run", path, line)
					continue
				}
				_, output := runCommand(strings.Fields(args)...)
				if commands++; !patternOf(shown).MatchString(trimLines(output)) {
					t.Errorf("%s: %s\nshows:\n%s\nbut prints:\n%s", path, line, shown, output)
				}
			}
		}
	}
	if commands == 0 {
		t.Error("the manual shows no command")
	}
}

func trimLines(text string) string {
	var trimmed strings.Builder
	for line := range strings.Lines(strings.TrimRight(text, "\n")) {
		trimmed.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	return trimmed.String()
}

func patternOf(shown string) *regexp.Regexp {
	var pattern strings.Builder
	for line := range strings.Lines(trimLines(shown)) {
		if strings.TrimSpace(line) == "..." {
			pattern.WriteString(`(?:.*\n)*`)
		} else {
			pattern.WriteString(regexp.QuoteMeta(line))
		}
	}
	return regexp.MustCompile(`\A` + pattern.String() + `\z`)
}

func TestManualLinksLeadSomewhere(t *testing.T) {
	pages := manual(t)
	for path, page := range pages {
		for _, link := range markdownLink.FindAllStringSubmatch(codeSpan.ReplaceAllString(page, ""), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), link[1])); err != nil {
				t.Errorf("%s: %v", path, err)
			}
		}
		if path != "README.md" && !strings.Contains(pages["README.md"], "("+path+")") {
			t.Errorf("the README does not link to %s", path)
		}
	}
}

package transform_test

import (
	"hash/crc32"
	"regexp"
	"strings"
)

const keepComment = "(* typeflow: keep *)"

var statementLine = regexp.MustCompile(`^\s*(IF|ELSIF|WITH|WHILE)\b|:=`)

// withKeepComments puts one behind about every tenth line of statements, and above every twentieth.
func withKeepComments(text string, seed uint64) string {
	lines := strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
	for i, line := range lines {
		switch n := (uint64(crc32.ChecksumIEEE([]byte(line))) + seed) % 20; {
		case !statementLine.MatchString(line) || strings.Contains(line, "VAR") || strings.Contains(line, "IMPORT"):
		case n < 2:
			lines[i] = line + " " + keepComment
		case n == 2:
			lines[i] = keepComment + "\n" + line
		}
	}
	return strings.Join(lines, "\n")
}

// alteredKeptLine looks for each line with a keep-comment, and for the line below one that stands alone.
func alteredKeptLine(before, after subject) *fault {
	for i, file := range before.given {
		lines := strings.Split(file.Text, "\n")
		for n, line := range lines {
			if line == keepComment {
				line += "\n" + lines[n+1]
			}
			if strings.Contains(line, keepComment) && !strings.Contains(after.given[i].Text, "\n"+line+"\n") {
				return newFault("a kept line is changed", "%q in %s", line, file.Path)
			}
		}
	}
	return nil
}

package mutate

import (
	"fmt"
	"hash/fnv"
	"strings"
)

// Reflow joins about one line in three to the line before it, so that statements start and end in the middle of lines,
// as in "THEN WITH" and "END ELSE". The choice depends on the seed and on the line itself, so most of the layout stays
// when a program is shrunk. The text must have no comments that run to the end of a line.
func Reflow(text string, seed uint64) string {
	var reflowed strings.Builder
	for line := range strings.Lines(text) {
		line = strings.TrimRight(line, "\r\n")
		hash := fnv.New64a()
		_, _ = fmt.Fprint(hash, line, seed) // a hash never fails
		switch {
		case reflowed.Len() == 0:
			reflowed.WriteString(line)
		case hash.Sum64()>>20%3 == 0:
			reflowed.WriteString(" " + strings.TrimSpace(line))
		default:
			reflowed.WriteString("\n" + line)
		}
	}
	return reflowed.String() + "\n"
}

package symfile

import (
	"bytes"
	"fmt"
)

// WithChecksum closes the clauses of an obc file with the checksum that they need.
func WithChecksum(data []byte) []byte {
	head, code, _ := bytes.Cut(data, []byte("\n!! (CHKSUM"))
	clauses, _ := splitObc(string(head))
	return fmt.Appendf(nil, "%s\n!! (CHKSUM %#x)\n%s", head, checksum(clauses), code)
}

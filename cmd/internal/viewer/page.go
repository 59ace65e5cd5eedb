package viewer

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"io/fs"
	"strings"
)

//go:embed page
var pageFiles embed.FS

// A page is the viewer's HTML, with its styles and scripts put in, in the order of their file names.
// The scripts share one scope; app.js starts them when all are read.
type page struct {
	html []byte
	// policy lets nothing run but these, and lets them put no markup into the page.
	policy string
}

// ServedPage returns the page that asks a server for its documents, and its content security policy.
func ServedPage() (html []byte, policy string) {
	p := newPage(nil)
	return p.html, p.policy
}

// newPage returns a page that holds a JSON object of documents by their paths, or, given nil, one
// that fetches them.
func newPage(documents []byte) page {
	style, script, connect := concatenate("page/*.css"), `"use strict";`+"\n"+concatenate("page/*.js"), "'none'"
	if documents == nil {
		documents, connect = []byte("null"), "'self'"
	}
	policy := fmt.Sprintf("default-src 'none'; script-src %s; style-src %s; connect-src %s; img-src data:; "+
		"base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'", digest(script), digest(style),
		connect)
	// The JSON cannot end its element, since encoding/json escapes each "<".
	html := strings.NewReplacer(
		"{{policy}}", policy, "{{style}}", style, "{{script}}", script, "{{documents}}", string(documents),
	).Replace(concatenate("page/*.html"))
	return page{[]byte(html), policy}
}

func concatenate(pattern string) string {
	// Neither call can fail on files that are embedded.
	names, _ := fs.Glob(pageFiles, pattern)
	var all []byte
	for _, name := range names {
		text, _ := pageFiles.ReadFile(name)
		all = append(all, text...)
	}
	// A browser drops the carriage returns of a checkout on Windows before it takes a digest.
	return string(bytes.ReplaceAll(all, []byte("\r\n"), []byte("\n")))
}

func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

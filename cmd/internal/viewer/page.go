package viewer

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io/fs"
	"path"
	"strings"
)

//go:embed page/*.html page/*.css page/*.js
var pageFiles embed.FS

// A page is the viewer's HTML, with its styles and scripts put in. The scripts are ES modules, which an import map
// supplies as data, so that one file holds them all and nothing has to be built.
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
	style, modules, connect := concatenate("page/*.css"), importMap(), "'none'"
	if documents == nil {
		documents, connect = []byte("null"), "'self'"
	}
	// A module hands its nonce on to those that it imports. No text in the documents can hold their own digest.
	nonce := digest(modules + string(documents))
	policy := fmt.Sprintf("default-src 'none'; script-src 'nonce-%s'; style-src 'sha256-%s'; connect-src %s; "+
		"img-src data:; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'",
		nonce, digest(style), connect)
	// The JSON cannot end its element, since encoding/json escapes each "<".
	html := strings.NewReplacer(
		"{{policy}}", policy, "{{style}}", style, "{{nonce}}", nonce, "{{modules}}", modules,
		"{{documents}}", string(documents),
	).Replace(concatenate("page/*.html"))
	return page{[]byte(html), policy}
}

// importMap has each script under its bare name, since a data URL is no base for a relative one.
func importMap() string {
	names, _ := fs.Glob(pageFiles, "page/*.js")
	imports := map[string]string{}
	for _, name := range names {
		script := strings.ReplaceAll(concatenate(name), ` from "./`, ` from "`) + "//# sourceURL=" + name
		imports[path.Base(name)] = "data:text/javascript;base64," + base64.StdEncoding.EncodeToString([]byte(script))
	}
	encoded, _ := json.Marshal(map[string]map[string]string{"imports": imports}) // strings cannot fail
	return string(encoded)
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
	return base64.StdEncoding.EncodeToString(sum[:])
}

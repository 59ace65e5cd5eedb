package viewer

import (
	"net/http"
	"net/url"
	"slices"
	"strings"
)

// Handler serves the page at "/" and the documents under "/data/". It is meant for a listener on
// loopback, and refuses a request that names another host or comes from another site: else a web
// page could read the program's text by having its own name point to this machine.
func (v *Viewer) Handler() http.Handler {
	page := newPage(nil)
	routes := http.NewServeMux()
	routes.HandleFunc("GET /{$}", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		_, _ = w.Write(page.html) // no one is left to tell of an error
	})
	routes.HandleFunc("GET /data/{path...}", v.serveDocument)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", page.policy+"; frame-ancestors 'none'")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Cache-Control", "no-store")
		if !isLocal(r) {
			http.Error(w, "the viewer answers only its own page, at 127.0.0.1 or localhost", http.StatusForbidden)
			return
		}
		routes.ServeHTTP(w, r)
	})
}

func isLocal(r *http.Request) bool {
	host := strings.ToLower((&url.URL{Host: r.Host}).Hostname())
	// A link from elsewhere may open the page, but only the page may set an analysis going.
	fromElsewhere := strings.HasSuffix(r.Header.Get("Sec-Fetch-Site"), "-site")
	return slices.Contains([]string{"127.0.0.1", "localhost", "::1"}, host) && (!fromElsewhere || r.URL.Path == "/")
}

func (v *Viewer) serveDocument(w http.ResponseWriter, r *http.Request) {
	doc, err := v.document(r.PathValue("path"), true)
	if err != nil {
		http.Error(w, err.Error(), http.StatusNotFound)
		return
	}
	w.Header().Set("Content-Type", "application/json")
	_, _ = w.Write(doc)
}

package cli

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/typeflow/typeflow/analyses"
)

const markup = `MODULE Markup; (* </script><script>window.ran = 1</script> <!-- {{script}} *)
  IMPORT Out;
  TYPE A = POINTER TO RA; RA = RECORD END; B = POINTER TO RECORD (RA) END;
  VAR a: A; b: B;
BEGIN
  NEW(b); a := b; (* <img src=x onerror="window.ran = 2"> &amp; 𝒯 *)
  IF a (* <b onmouseover="window.ran = 3">bold</b> *) IS B THEN Out.String("</code><script>window.ran = 4</script>") END
END Markup.`

// TestViewerInBrowser uses the served and the exported page as a reader does.
func TestViewerInBrowser(t *testing.T) {
	browser := startBrowser(t)
	markupFile := filepath.Join(t.TempDir(), "Markup.Mod")
	if err := os.WriteFile(markupFile, []byte(markup), 0o666); err != nil {
		t.Fatal(err)
	}
	for form, addressOf := range map[string]func(*testing.T, string) string{"served": servedViewer, "exported": exportedViewer} {
		t.Run(form+"/tour", func(t *testing.T) { tourViewer(openTab(browser, t, addressOf(t, "../../testdata/papers/Figure5.Mod"))) })
		t.Run(form+"/markup", func(t *testing.T) { readMarkup(openTab(browser, t, addressOf(t, markupFile))) })
	}
}

func tourViewer(tab browserTab) {
	tab.expect("#figures", "0 of 2 calls polymorphic")

	// Search for a procedure, and then for a variable, which is watched from then on.
	tab.search("pt3.p")
	tab.expect("#matches .current", "pt3.Pprocedure")
	tab.press(kb.Enter)
	tab.expect(".state .head", "node 0 of pt3.P")
	tab.search("pv0")
	tab.expect("#matches > :only-child", "pv0variable")
	tab.press(kb.Enter)
	tab.expect(".graph .chip", "pv0")

	// From the source to the graph, and back.
	tab.click(`.badge[aria-label^="call P"]`)
	tab.expect(".state .card", "pt0.P")
	tab.expect(".node.selected .note", "pv0 {pt0}")
	tab.click("#pin")
	tab.click(".node.selected + .edge + .node .outline")
	tab.expect(".line.current", "IF pv0 IS pt1 THEN")
	tab.expect(".state tbody tr", "pv0{pt1}{pt0}")
	tab.expect(".fate", "rewrites it")

	// Another analysis, at the same node; and a link keeps all of that.
	tab.do(chromedp.SetValue(chromedp.CSS("#analysis"), "efficient"))
	tab.expect("#figures", "2 of 2 calls polymorphic")
	tab.do(chromedp.Reload())
	tab.expect(".state tbody tr", "pv0{pt1, pt3}{pt0}")

	tab.click("#tab-steps")
	tab.expect(".round del", "pt0.P, pt2.P")
	tab.click("#next-round")
	tab.expect("#round", "2 of")
	tab.press(kb.ArrowRight)
	tab.expect("#step", "2 of")
	tab.do(chromedp.SetValue(chromedp.CSS("#slider"), "7"))
	tab.expect(".stack", "waits at pv0.P()")

	for key, view := range map[string][2]string{
		"1": {".modules", "Figure5"}, "3": {".tree", "pt3.P"}, "4": {".hierarchy", "pt2"},
		"6": {".sites td.differs", "monomorphic"}, "7": {".removed", "IF pv0 IS pt1 THEN"},
	} {
		tab.press(key)
		tab.expect(view[0], view[1])
	}
}

func readMarkup(tab browserTab) {
	for _, line := range strings.Split(markup, "\n") {
		tab.expect(".listing", line)
	}
	tab.click("button.badge")
	tab.expect(".state .card", `a (* <b onmouseover="window.ran = 3">bold</b> *) IS B`)
	tab.press("7")
	tab.expect(".added", `Out.String("</code><script>window.ran = 4</script>")`)
	tab.await(`window.ran === undefined && document.scripts.length === 2 && !document.querySelector("img, [onmouseover]")`)
}

// servedViewer runs the view command until the test ends, and returns the address that it prints.
func servedViewer(t *testing.T, path string) string {
	printed, stdout := io.Pipe()
	root, done := newRoot(analyses.All()), make(chan error)
	root.SetArgs([]string{"view", path})
	root.SetOut(stdout)
	root.SetErr(io.Discard)
	go func() {
		err := root.ExecuteContext(t.Context())
		stdout.CloseWithError(err)
		done <- err
	}()
	t.Cleanup(func() {
		if err := <-done; err != nil {
			t.Error(err)
		}
	})
	address, err := bufio.NewReader(printed).ReadString('\n')
	if !strings.HasPrefix(address, "http://127.0.0.1:") {
		t.Fatalf("view printed %q: %v", address, err)
	}
	return strings.TrimSpace(address)
}

func exportedViewer(t *testing.T, path string) string {
	root, page := newRoot(analyses.All()), filepath.Join(t.TempDir(), "page.html")
	root.SetArgs([]string{"view", path, "-o", page})
	if err := root.Execute(); err != nil {
		t.Fatal(err)
	}
	return "file://" + filepath.ToSlash(page)
}

func startBrowser(t *testing.T) context.Context {
	var path string
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path == "" {
			path, _ = exec.LookPath(name)
		}
	}
	if path == "" {
		t.Skip("the viewer is not tested in a browser, since neither chromium nor google-chrome is on PATH")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.WindowSize(1400, 900),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	for _, flag := range []string{"disable-gpu", "disable-quic", "disable-background-networking", "disable-component-update", "disable-sync"} {
		options = append(options, chromedp.Flag(flag, true))
	}
	limited, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	t.Cleanup(cancel)
	allocator, stop := chromedp.NewExecAllocator(limited, options...)
	t.Cleanup(stop)
	browser, quit := chromedp.NewContext(allocator)
	t.Cleanup(quit)
	if err := chromedp.Do(browser); err != nil {
		t.Fatal(err)
	}
	return browser
}

// A browserTab fails its test if an action does, or if anything is written to its console.
type browserTab struct {
	*testing.T
	ctx context.Context
}

func openTab(browser context.Context, t *testing.T, address string) browserTab {
	ctx, closeTab := chromedp.NewContext(browser)
	console, drained := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(drained)
		for message, err := range console {
			if err != nil {
				return
			}
			t.Errorf("console: %s", message)
		}
	}()
	t.Cleanup(func() {
		closeTab()
		<-drained
	})
	tab := browserTab{t, ctx}
	tab.do(chromedp.Navigate(address))
	return tab
}

func (tab browserTab) do(action chromedp.Action[chromedp.Void]) {
	tab.Helper()
	if err := chromedp.Do(tab.ctx, action); err != nil {
		tab.Fatal(err)
	}
}

func (tab browserTab) press(keys string) {
	tab.Helper()
	tab.do(chromedp.KeyEvent(keys))
}

func (tab browserTab) search(name string) {
	tab.Helper()
	tab.click("#search")
	tab.press(name)
}

func (tab browserTab) click(selector string) {
	tab.Helper()
	tab.do(chromedp.Click(chromedp.CSS(selector)))
}

// expect waits until the first element that a selector matches holds a text.
func (tab browserTab) expect(selector, text string) {
	tab.Helper()
	tab.await(fmt.Sprintf("document.querySelector(%q)?.textContent.includes(%q) ?? false", selector, text))
}

// await polls from outside the page, so that it outlasts a reload.
func (tab browserTab) await(condition string) {
	tab.Helper()
	for deadline := time.Now().Add(15 * time.Second); ; time.Sleep(20 * time.Millisecond) {
		holds, err := chromedp.Run(tab.ctx, chromedp.Evaluate[bool](condition))
		if holds {
			return
		}
		if time.Now().After(deadline) {
			tab.Fatalf("this never held: %s (%v)", condition, err)
		}
	}
}

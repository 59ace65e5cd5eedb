package cli

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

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
	for _, flag := range []string{
		"disable-gpu", "disable-quic", "disable-background-networking", "disable-component-update", "disable-sync",
	} {
		options = append(options, chromedp.Flag(flag, true))
	}
	limited, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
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
			if !strings.Contains(fmt.Sprint(message), "status of 422") { // that is how the browser notes a refusal
				t.Errorf("console: %s", message)
			}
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

// replace types a text over the first mention of another in the editor.
func (tab browserTab) replace(old, text string) {
	tab.Helper()
	tab.await(fmt.Sprintf(`(editor => {
		const at = editor?.value.indexOf(%q) ?? -1;
		if (at < 0) return false;
		editor.focus();
		editor.setSelectionRange(at, at + %d);
		return document.execCommand("insertText", false, %q);
	})(document.getElementById("text"))`, old, len(old), text))
}

// text returns what the first element that a selector matches holds.
func (tab browserTab) text(selector string) string {
	tab.Helper()
	script := fmt.Sprintf("document.querySelector(%q)?.textContent ?? ''", selector)
	text, err := chromedp.Run(tab.ctx, chromedp.Evaluate[string](script))
	if err != nil {
		tab.Fatal(err)
	}
	return text
}

func (tab browserTab) expectNone(selector string) {
	tab.Helper()
	tab.await(fmt.Sprintf("!document.querySelector(%q)", selector))
}

// expect waits until the first element that a selector matches holds a text.
func (tab browserTab) expect(selector, text string) {
	tab.Helper()
	tab.await(fmt.Sprintf("document.querySelector(%q)?.textContent.includes(%q) ?? false", selector, text))
}

// await polls from outside the page, so that it outlasts a reload.
func (tab browserTab) await(condition string) {
	tab.Helper()
	for deadline := time.Now().Add(30 * time.Second); ; time.Sleep(20 * time.Millisecond) {
		holds, err := chromedp.Run(tab.ctx, chromedp.Evaluate[bool](condition))
		if holds {
			return
		}
		if time.Now().After(deadline) {
			tab.Fatalf("this never held: %s (%v)\nThe page says: %.2000s", condition, err, tab.text("main"))
		}
	}
}

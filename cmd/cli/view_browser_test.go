package cli

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"regexp"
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
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.WindowSize(1280, 720),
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

// expectedFailure is how the browser notes a refusal, an outdated version, and a server that has been stopped.
var expectedFailure = regexp.MustCompile(`status of 4(22|10)|net::ERR_(CONNECTION|EMPTY|SOCKET)`)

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
			if !expectedFailure.MatchString(fmt.Sprint(message)) {
				t.Errorf("console: %s", message)
			}
		}
	}()
	t.Cleanup(func() {
		closeTab()
		<-drained
	})
	tab := browserTab{t, ctx}
	tab.do(chromedp.EmulateViewport(1280, 720))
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

// click waits until the page is at rest and nothing covers an element, and clicks its middle with the mouse.
func (tab browserTab) click(selector string) {
	tab.Helper()
	tab.await(fmt.Sprintf(`(element => {
		if (!element || document.getElementById("view").ariaBusy === "true") return false;
		element.scrollIntoView({block: "nearest"});
		const {x, y, width, height} = element.getBoundingClientRect();
		window.middle = [x + width / 2, y + height / 2];
		return element.contains(document.elementFromPoint(...middle)) || !!element.closest("svg");
	})(document.querySelector(%q))`, selector))
	var x, y float64
	if _, err := fmt.Sscanf(tab.eval("middle"), "%g,%g", &x, &y); err != nil {
		tab.Fatal(err)
	}
	tab.do(chromedp.MouseClickXY(x, y))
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

// eval returns the value of a script as text.
func (tab browserTab) eval(script string) string {
	tab.Helper()
	text, err := chromedp.Run(tab.ctx, chromedp.Evaluate[string]("String("+script+")"))
	if err != nil {
		tab.Fatal(err)
	}
	return text
}

// text returns what the first element that a selector matches holds.
func (tab browserTab) text(selector string) string {
	tab.Helper()
	return tab.eval(fmt.Sprintf("document.querySelector(%q)?.textContent ?? ''", selector))
}

// clickOn clicks the first element that a selector matches and that holds a text.
func (tab browserTab) clickOn(selector, text string) {
	tab.Helper()
	tab.await(fmt.Sprintf(`[...document.querySelectorAll(%q)].find(element => element.textContent.includes(%q))
		?.dispatchEvent(new MouseEvent("click", {bubbles: true, cancelable: true})) !== undefined`, selector, text))
}

// choose picks from a list by the start of a label, and leaves the focus there as a reader does.
func (tab browserTab) choose(selector, label string) {
	tab.Helper()
	tab.await(fmt.Sprintf(`(list => {
		const option = [...(list?.options ?? [])].find(option => option.text.startsWith(%q));
		if (!option) return false;
		list.focus();
		list.value = option.value;
		return list.dispatchEvent(new Event("change", {bubbles: true}));
	})(document.querySelector(%q))`, label, selector))
}

// visit goes to a place of the page.
func (tab browserTab) visit(place string) {
	tab.Helper()
	tab.eval(fmt.Sprintf("location.hash = %q", place))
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
	for deadline := time.Now().Add(20 * time.Second); ; time.Sleep(20 * time.Millisecond) {
		holds, err := chromedp.Run(tab.ctx, chromedp.Evaluate[bool](condition))
		if holds {
			return
		}
		if time.Now().After(deadline) {
			tab.Fatalf("this never held: %s (%v)\nThe page says: %.2000s", condition, err, tab.text("main"))
		}
	}
}

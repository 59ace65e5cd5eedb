package cli

import (
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const exampleFolder = "../../testdata/example"

// A folderOnDisk is a copy of the example that a test may change.
type folderOnDisk struct {
	*testing.T
	path string
}

func copyExample(t *testing.T) folderOnDisk {
	folder := folderOnDisk{t, filepath.Join(t.TempDir(), "src")}
	folder.fill()
	return folder
}

func (f folderOnDisk) fill() {
	if err := os.CopyFS(f.path, os.DirFS(exampleFolder)); err != nil {
		f.Fatal(err)
	}
}

func (f folderOnDisk) save(name, old, text string) {
	f.Helper()
	path := filepath.Join(f.path, name)
	content, err := os.ReadFile(path)
	if err != nil || !strings.Contains(string(content), old) {
		f.Fatalf("%s lacks %q: %v", name, old, err)
	}
	if err := os.WriteFile(path, []byte(strings.Replace(string(content), old, text, 1)), 0o666); err != nil {
		f.Fatal(err)
	}
}

// TestViewerKeepsItsPlace changes the text under a page, whose places must be names.
func TestViewerKeepsItsPlace(t *testing.T) {
	browser := startBrowser(t)
	for name, use := range map[string]func(browserTab, folderOnDisk){
		"selection": keepSelection, "scroll": keepScroll, "names": readAddresses, "folder": replaceFolder,
	} {
		t.Run(name, func(t *testing.T) {
			folder := copyExample(t)
			use(openTab(browser, t, served(t, "view", folder.path, "--main", "Demo")), folder)
		})
	}
	t.Run("restart", func(t *testing.T) {
		folder := copyExample(t)
		address, stop := serve(t, "view", folder.path)
		tab := openTab(browser, t, address+"#view=edit&module=Pictures")
		tab.replace("high", "tall")
		tab.click("#tab-flow")
		tab.expect(".listing", "as tall as")
		stop()
		tab.expect("#notice", "gives no answer")
		folder.save("Demo.Mod", "not a box", "no box")
		parsed, _ := url.Parse(address)
		served(t, "view", folder.path, "--port", parsed.Port())
		tab.await(`!document.getElementById("notice").textContent.includes("no answer")`)
		tab.choose("#module", "Demo")
		tab.expect(".listing", "no box")
		tab.choose("#module", "Pictures")
		tab.expect(".listing", "as tall as")
	})
}

func keepSelection(tab browserTab, folder folderOnDisk) {
	const selectedHeight = `Math.round(document.querySelector(".line.current").getBoundingClientRect().top)`
	tab.visit("view=flow&module=Demo")
	tab.click(`.badge[aria-label^="test frame IS"]`)
	tab.expect(".why .card", "frame IS Shapes.Box")
	tab.click("#pin")
	tab.expect(".state tbody tr", "frame{Shapes.Box}{Shapes.Box}")
	bookmark, height := tab.eval("location.hash"), tab.eval(selectedHeight)

	// Another procedure before it, and new lines and nodes above it in its own.
	folder.save("Shapes.Mod", "  PROCEDURE Handle*", "  PROCEDURE Extra*; END Extra;\n  PROCEDURE Handle*")
	folder.save("Demo.Mod", "    frame := Shapes", "    frame := NIL;\n    NEW(frame);\n    frame := Shapes")
	tab.expect(".listing", "NEW(frame)")
	for _, place := range []string{"", "view=overview", bookmark} {
		if place != "" {
			tab.visit(place)
		}
		if place == "view=overview" {
			tab.expect(".modules", "Shapes")
			continue
		}
		tab.expect(`.line.current[data-number="14"]:has(.chosen)`, "IF frame IS Shapes.Box")
		tab.expect(".state .head", "of AddFrame")
		tab.expect(".state tbody tr", "frame{Shapes.Box}{Shapes.Box}")
		if place == "" {
			tab.await("Math.abs(" + selectedHeight + "-" + height + ") < 2")
		}
	}
}

func keepScroll(tab browserTab, folder folderOnDisk) {
	const body = `document.querySelector(".source .body")`
	tab.visit("view=flow&module=Shapes")
	tab.click(`.badge[aria-label^="guard m(AreaMsg)"]`)
	tab.expect(".fate", "covered")
	tab.eval(body + ".scrollTop = 40") // away from the selection
	isThere := "Math.abs(" + body + "?.scrollTop - 40) < 2"

	folder.save("Demo.Mod", "  PROCEDURE AddFrame", "  PROCEDURE Is(s: Shapes.Shape): BOOLEAN; "+
		"BEGIN RETURN s IS Shapes.Box END Is;\n  PROCEDURE AddFrame")
	tab.expect("#figures", "of 13 checks")
	tab.await(isThere)

	tab.choose("#module", "Pictures")
	tab.expect(".listing", "MODULE Pictures")
	tab.eval("history.back()")
	tab.expect(".line.current", "m(AreaMsg)")
	tab.await(isThere)
}

func readAddresses(tab browserTab, _ folderOnDisk) {
	// Earlier releases wrote numbers.
	tab.visit("view=flow&module=Shapes&proc=2&node=1&pins=flow~2~0")
	tab.expect(".state .head", "node 1 of HandleBox")
	tab.expect(".state thead", "node 0 of HandleBox")
	tab.await(`location.hash.includes("proc=HandleBox") && !location.hash.includes("node=")`)

	for place, notice := range map[string]string{
		"module=Shapes&proc=Gone": "Shapes has no procedure Gone.", "module=Gone": "There is no module Gone.",
		"run=gone": "There is no analysis gone",
	} {
		tab.visit(place)
		tab.expect("#notice", notice)
	}
}

func replaceFolder(tab browserTab, folder folderOnDisk) {
	tab.visit("view=flow&module=Pictures&proc=Add")
	tab.expect(".state .head", "of Add")
	if err := os.RemoveAll(folder.path); err != nil {
		tab.Fatal(err)
	}
	tab.expect("#notice", "The last text without errors is shown")
	folder.fill()
	tab.expect("#notice[hidden]", "")
	folder.save("Pictures.Mod", "high", "tall")
	tab.expect(".listing", "as tall as")
	tab.expect(".state .head", "of Add")
}

// TestViewerLosesNoWork types into the editor, whose copies are part of the page's one state.
func TestViewerLosesNoWork(t *testing.T) {
	browser := startBrowser(t)
	t.Run("examples", func(t *testing.T) { keepExamples(openTab(browser, t, served(t, "view"))) })
	t.Run("files", func(t *testing.T) {
		folder := copyExample(t)
		keepCopies(openTab(browser, t, served(t, "view", folder.path)+"#view=edit"), folder)
	})
}

func keepExamples(tab browserTab) {
	tab.replace("MODULE Pets;", "MODULE Pets; (* mine *)")
	tab.choose("#file", "blank.sol")
	tab.replace("Thing new", "Thing new fly")
	tab.expect(".results", "fly")
	tab.do(chromedp.Reload())
	tab.expect(".sheet", "Thing new fly")
	tab.choose("#file", "Pets.Mod (edited)")
	tab.expect(".sheet", "(* mine *)")

	tab.replace("(* mine *)", "")
	tab.press(kb.Tab + "a1")
	tab.expect(".sheet", "MODULE Pets;   a1")
	tab.expect("#errors", "line 1")
	tab.expect("#figures", "of an earlier text")
}

func keepCopies(tab browserTab, folder folderOnDisk) {
	undo := func() { tab.do(chromedp.KeyEvent("z", chromedp.KeyModifiers(2))) } // with Ctrl
	tab.replace("not a box", "never a box")
	tab.replace("never a box", "no box") // so that Undo has a text of this file to splice into the next
	tab.choose("#file", "Pictures.Mod")
	tab.replace("high", "tall")
	undo()
	undo()
	tab.expect(".sheet", "as high as")
	tab.expect("#discard:disabled", "")

	tab.replace("high", "tall")
	tab.click("#discard")
	tab.expect(".sheet", "as high as")
	tab.choose("#file", "Demo.Mod (edited)")
	tab.expect(".sheet", "no box")
	tab.expect("footer:not(.stale)", "checks")

	folder.save("Shapes.Mod", "RETURN box", "RETURN fox")
	tab.click("#tab-calls")
	tab.expect("#notice", "fox")
	tab.expect(".tree", "AddFrame")
	tab.click("#tab-steps")
	tab.expect("#step", "1 of ")
}

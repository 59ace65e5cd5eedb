package cli

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// TestViewerShowsTheProgram asks questions whose answers lie in other modules and copies than the one in sight.
func TestViewerShowsTheProgram(t *testing.T) {
	const peano = "../../testdata/benchmarks/sol/peano.sol"
	browser := startBrowser(t)
	for name, use := range map[string]struct {
		read    func(browserTab)
		address func(*testing.T, ...string) string
		args    []string
	}{
		"trail":    {followTrail, exported, []string{"view", exampleFolder, "--main", "Demo"}},
		"names":    {followNames, served, []string{"view", exampleFolder}},
		"optimize": {countAsOptimize, served, []string{"view", exampleFolder}},
		"findings": {listFindings, served, []string{"view", fileWith(t, "Faulty.Mod", faulty)}},
		"copies":   {visitDifferences, served, []string{"view", peano, "--analysis", "mono", "--versus", "dist"}},
		"untyped": {compareUntyped, served, []string{
			"view", exampleFolder, "--analysis", "cha", "--versus", "cha.untyped",
		}},
		"fallback": {readFallback, served, []string{"view", figure5, "--analysis", "precise", "--budget", "5"}},
		"slow":     {readWhileAnalysed, served, []string{"view", figure5}},
		"many":     {findAmongMany, served, []string{"view", manyTypes(t)}},
		"class":    {teach, served, []string{"demo", "alternation", "--view"}},
	} {
		t.Run(name, func(t *testing.T) { use.read(openTab(browser, t, use.address(t, use.args...))) })
	}
}

func followTrail(tab browserTab) {
	tab.visit("view=flow&module=Demo")
	tab.click(`.badge[aria-label^="test frame IS"]`)
	tab.clickOn(".trail tr:last-child a", "Shapes:46")
	tab.expect(".line.current", "NEW(box)")
	tab.expect(".trail tr.current", "NEW(box)")
	tab.clickOn(".why .head a", "back to Demo:12")
	tab.expect(".line.current", "IF frame IS")
}

func followNames(tab browserTab) {
	tab.visit("view=flow&module=Demo")
	const textTop = `document.querySelector(".source .body").offsetTop`
	tab.do(chromedp.EmulateViewport(800, 600)) // so that what is said of a name does not fit
	tab.expect(".listing", "MODULE Demo")
	top := tab.eval(textTop)
	tab.clickOn(".mention", "NewBox")
	tab.expect(".about", "procedure NewBox is declared at Shapes:43")
	tab.await(textTop + " === " + top)
	tab.do(chromedp.EmulateViewport(1280, 720))
	tab.clickOn(".mention", "NewBox")
	tab.expect(".line.current", "PROCEDURE NewBox*")

	tab.search("dy")
	tab.expect("#matches .current", "dyShapes.MoveMsgfield")
	tab.press(kb.Escape)
	tab.search("BoxDesc")
	tab.expect("#matches .current", "BoxDesc")
	tab.press(kb.Enter)
	tab.expect(".hierarchy .selected", "Box")
	tab.expect(".pane.type", "6 checks")
	tab.clickOn(".pane.type a", "Pictures:29")
	tab.expect(".why .card", "s IS Shapes.Box")

	tab.visit("view=calls&module=Shapes&proc=HandleBox")
	tab.expect(".neighbours", "Pictures.Broadcast")
}

func countAsOptimize(tab browserTab) {
	printed, err := exec.Command("typeflow", "optimize", exampleFolder).CombinedOutput()
	counts := regexp.MustCompile(`(\d+) removed, (\d+) kept`).FindSubmatch(printed)
	if counts == nil {
		tab.Fatalf("optimize printed %s: %v", printed, err)
	}
	tab.expect(".tiles", fmt.Sprintf("%s go%s stay1 of those may fail", counts[1], counts[2]))
	tab.click("#sort-edits")
	tab.expect(".modules tbody tr", "Shapes")
	tab.click("#only-modules")
	tab.press("dem")
	tab.expect(".modules tbody tr:only-child", "Demo")

	// The reason follows the edits, from module to module.
	tab.click(`.modules a[href*="rewrite"]`)
	tab.expect(".pane.reason", "frame IS Shapes.Box proven")
	tab.press("]")
	tab.expect(".pane.reason", "m IS MoveMsg")
	tab.press("]")
	tab.expect(".pane.reason", "m(AreaMsg) covered")
}

const faulty = `MODULE Faulty;
  TYPE P = POINTER TO RECORD next: P END;
  PROCEDURE Late*(p: P);
  BEGIN
    IF p = NIL THEN p.next := NIL END
  END Late;
  PROCEDURE Known*(p: P);
  BEGIN
    IF p = NIL THEN p.next := NIL END (* typeflow: ignore *)
  END Known;
END Faulty.`

func listFindings(tab browserTab) {
	tab.expect(`[data-number="5"] .remark`, "nil-followed")
	tab.press("1")
	tab.expect("#findings h3", "Findings: 1")
	tab.click("#only-summary")
	tab.press("shadowed")
	tab.expect("#findings h3", "Findings: 0 of 1")
}

func visitDifferences(tab browserTab) {
	tab.expect(".sites .head", "differ")
	var count int
	if _, err := fmt.Sscanf(tab.text(".sites .muted"), "%d of", &count); err != nil || count < 20 {
		tab.Fatalf("%d sites differ: %v", count, err)
	}
	tab.expect(".sites tbody", "isBelow: in Negative.quotient:") // the copies in Zero and Positive agree
	for i := 1; i <= count; i++ {
		tab.expect(fmt.Sprintf(".sites tr.current:nth-child(%d) td.differs", i), "")
		tab.await(`!!document.querySelector(".left .node.selected.differs:not(.unreached)")`)
		tab.await(`!document.querySelector(".right .node:not(.unreached)") ===
			document.querySelector(".right .head").textContent.includes("never gets here")`)
		tab.press("]")
	}
}

func compareUntyped(tab browserTab) {
	tab.expect(".sites .head", "of 13 in the program differ")
	tab.clickOn(".sites td + td a", "s IS Shapes.Box")
	tab.expect(".sites tr.current td.differs", "undecided")
	tab.expect(".right .node.selected.differs", "")
	if saved := tab.savedBy("#save-left"); !strings.Contains(saved, "Squares under cha (untyped)") ||
		!strings.Contains(saved, "differs") || strings.Contains(saved, "…</text>") {
		tab.Errorf("the saved drawing lacks a heading, its marks or the end of a note:\n%s", saved)
	}
	tab.click(".sites tr.current a")
	tab.expect(".source .line.current", "IF s IS Shapes.Box")
}

// savedBy returns the file that a button saves.
func (tab browserTab) savedBy(button string) string {
	tab.eval(`HTMLAnchorElement.prototype.click = function () { window.saved = decodeURIComponent(this.href) }`)
	tab.click(button)
	return tab.eval("window.saved")
}

func readFallback(tab browserTab) { tab.expect("#notice", "this is the answer of") }

// readWhileAnalysed holds back the answers about an analysis, as a large program does.
func readWhileAnalysed(tab browserTab) {
	tab.expect(".listing", "MODULE Figure5")
	tab.eval(`(ask => {
		const released = new Promise(resolve => window.release = resolve);
		window.fetch = async (path, options) => (path.includes("/precise/") && await released, ask(path, options));
	})(fetch)`)
	tab.visit("view=flow&run=precise&module=Figure5&proc=pt3.P")
	tab.expect(".pane.state", "The analysis is at work")
	tab.expect(`.graph svg[aria-label$="pt3.P"]`, "")
	tab.expectNone(".listing .badge")
	tab.eval("release()")
	tab.expect(".state .head", "node 0 of pt3.P")
	tab.expect(".listing .badge", "")
}

// manyTypes returns a folder with more types than a list shows, in two files of one name.
func manyTypes(t *testing.T) string {
	folder := t.TempDir()
	for _, module := range []string{"TextViews", "Views"} {
		text := "MODULE " + module + "; TYPE"
		for i := range 250 {
			text += fmt.Sprintf(" T%03d* = RECORD END;", i)
		}
		if err := os.CopyFS(filepath.Join(folder, module), fstest.MapFS{
			"Types.Mod": {Data: []byte(text + " END " + module + ".")},
		}); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func findAmongMany(tab browserTab) {
	tab.search("Views.T200")
	tab.expect("#matches .current", "T200Views")
	tab.press(kb.Enter)
	tab.expect(".classes tr:has(+ .current)", "Views.T199")
	tab.expect(".classes .hint", "401 to 500 of 500")
	tab.press("8")
	tab.expect("#file :checked", filepath.Join("Views", "Types.Mod"))
}

func teach(tab browserTab) {
	const stackIsInSight = `[...document.querySelectorAll(".frames .name")].every(name =>
		name.getBoundingClientRect().bottom <= document.querySelector(".stack").getBoundingClientRect().bottom)`
	tab.click("#tab-steps")
	tab.choose("#analysis", "precise (demand)")
	tab.expect("#step", "1 of ")
	tab.choose("#analysis", "precise (alternate)")
	tab.expect(".round", "Callees in round 1")
	var count int
	if _, err := fmt.Sscanf(tab.text("#step"), "1 of %d", &count); err != nil {
		tab.Fatal(err)
	}
	count = min(count, 70) // which has calls and returns with the largest states
	total := strings.TrimPrefix(tab.text("#step"), "1")
	for step := 2; step <= count; step++ {
		tab.press([]string{kb.ArrowRight, kb.PageDown, kb.ArrowDown}[step%3])
		tab.expect("#step", fmt.Sprint(step, total))
		tab.await(stackIsInSight)
	}
	tab.eval(`document.getElementById("analysis").focus()`) // as it is after choosing what was chosen
	tab.press(kb.ArrowUp)
	tab.expect("#step", fmt.Sprint(count-1, total))
	// A key that is held down repeats before the step is shown.
	tab.eval(`[1, 2].map(() =>
		document.body.dispatchEvent(new KeyboardEvent("keydown", {key: "PageUp", bubbles: true})))`)
	tab.expect("#step", fmt.Sprint(count-3, total))
	if saved := tab.savedBy("#save-graph"); !strings.Contains(saved, fmt.Sprint("step ", count-3)) {
		tab.Errorf("the saved drawing does not name its step:\n%s", saved)
	}
}

package cli

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const figure5 = "../../testdata/papers/Figure5.Mod"

const markup = `MODULE Markup; (* </script><script>window.ran = 1</script> <!-- {{script}} *)
  IMPORT Out;
  TYPE A = POINTER TO RA; RA = RECORD END; B = POINTER TO RECORD (RA) END; C = POINTER TO RECORD END;
  VAR a: A; b: B; n: INTEGER;
  PROCEDURE Same(a: A; s: ARRAY OF CHAR): A; BEGIN RETURN a END Same;
BEGIN
  NEW(b); a := b; (* <img src=x onerror="window.ran = 2"> &amp; 𝒯 *)
  IF a (* <b onmouseover="window.ran = 3">bold</b> *) IS B THEN
    Out.String("</code><script>window.ran = 4</script>")
  END;
  IF n = 0 THEN NEW(a) END;
  IF Same(a, "</script>") IS B THEN b := a (* </script><img src=x> *) (B) END
END Markup.`

const pets = `class Dog method bark 1 end Dog
class Cat end Cat
class Pick
  var stray
  method pet: day  if day < 2 then Dog new else Cat new endif
  method stray: day  if day < 2 then stray := Dog new else 0 endif; stray
end Pick
(Pick new pet: 3) bark;
(Pick new stray: 1) bark;
true + 1`

// TestViewerInBrowser uses the served and the exported page, and the report of compare, as a reader does.
func TestViewerInBrowser(t *testing.T) {
	browser := startBrowser(t)
	markupFile, petsFile := fileWith(t, "Markup.Mod", markup), fileWith(t, "pets.sol", pets)
	for form, addressOf := range map[string]func(*testing.T, ...string) string{"served": served, "exported": exported} {
		t.Run(form+"/tour", func(t *testing.T) { tourViewer(openTab(browser, t, addressOf(t, "view", figure5))) })
		t.Run(form+"/markup", func(t *testing.T) { readMarkup(openTab(browser, t, addressOf(t, "view", markupFile))) })
	}
	for name, use := range map[string]struct {
		read    func(browserTab)
		address func(*testing.T, ...string) string
		args    []string
	}{
		"marks":      {readMarks, served, []string{"view", petsFile}},
		"stepper":    {stepThrough, served, []string{"view", figure5, "--main", "Figure5", "--analysis", "precise"}},
		"edit":       {editAndMend(markupFile), served, []string{"view", markupFile, "--main", "Markup"}},
		"playground": {play, served, []string{"view"}},
		"report":     {readReport, exported, []string{"compare", markupFile, "--main", "Markup"}},
	} {
		t.Run(name, func(t *testing.T) { use.read(openTab(browser, t, use.address(t, use.args...))) })
	}
	t.Run("saving", func(t *testing.T) {
		file := fileWith(t, "Markup.Mod", markup)
		followSaves(openTab(browser, t, served(t, "view", filepath.Dir(file), "--main", "Markup")), file)
	})
}

func tourViewer(tab browserTab) {
	tab.expect("#figures", "0 of 2 calls polymorphic")

	// Search for a procedure, and then for a variable, which is watched only on request.
	tab.search("pt3.p")
	tab.expect("#matches .current", "Ppt3procedure")
	tab.press(kb.Enter)
	tab.expect(".state .head", "node 0 of pt3.P")
	tab.search("pv0")
	tab.expect("#matches > :only-child", "pv0variable")
	tab.press(kb.Enter)
	tab.expect(".about", "variable pv0 is declared here")
	tab.expectNone(".graph .chip")
	tab.click("#watch-watch")
	tab.expect(".graph .chip", "pv0")

	// From the source to the graph, and back.
	tab.click(`.badge[aria-label^="call P"]`)
	tab.expect(".why .card", "pt0.P")
	tab.expect(".node.selected .note", "pv0 {pt0}")
	tab.click("#pin")
	tab.click(".node.selected + .edge + .node .outline")
	tab.expect(".line.current", "IF pv0 IS pt1 THEN")
	tab.expect(".state tbody tr", "pv0{pt1}{pt0}")

	// Another analysis, at the same node; and a link keeps all of that.
	tab.choose("#analysis", "efficient")
	tab.expect("#figures", "2 of 2 calls polymorphic")
	tab.do(chromedp.Reload())
	tab.expect(".state tbody tr", "pv0{pt1, pt3}{pt0}")
	tab.click(".state .head a")
	tab.expect(".fate", "proven")

	for key, view := range map[string][2]string{
		"1": {".modules", "Figure5"}, "3": {".tree", "pt3.P"}, "4": {".hierarchy", "pt2"},
		"5": {"#sentence", "round 1"},
		"6": {".sites td.differs:last-child", "monomorphic"}, "7": {".removed", "IF pv0 IS pt1 THEN"},
	} {
		tab.press(key)
		tab.expect(view[0], view[1])
	}
}

func readMarks(tab browserTab) {
	const wrongClass, maybeNil, failing = `[data-number="8"] `, `[data-number="9"] `, `[data-number="10"] `
	tab.expect(wrongClass+".remark", "bark may be sent to Cat")
	tab.expect(wrongClass+`.badge[aria-label="call bark: may fail"]`, "")
	tab.expect(failing+".remark", "an operand is True")

	tab.expect("#nil", "1 may be NIL")
	tab.expectNone(maybeNil + ".remark")
	tab.click("#nil")
	tab.expect(maybeNil+".remark", "may be NIL bark may be sent to NIL")

	tab.press("n1")
	tab.expect(".summary", "May fail on a wrong class: 1")
	tab.expect("#list-nil", "show")
	tab.clickOn("#figures a", "1 will fail")
	tab.expectNone(".summary .badge.risk")
	tab.expect(".summary", "Will fail if reached: 1")
}

// stepThrough presses the arrow key until the end, and reads each sentence.
func stepThrough(tab browserTab) {
	tab.expect("#figures", "3 rounds")
	tab.press("5")
	tab.expect("#step", "1 of ")
	var count int
	if _, err := fmt.Sscanf(tab.text("#step"), "1 of %d", &count); err != nil {
		tab.Fatal(err)
	}
	awaited := []string{
		"round 1 begins by assuming",
		"pv0 starts with the type {NIL}",
		"is entered only because round 1 assumes it",
		"the return function keeps the caller's pv3",
		"the join keeps the new state apart",
		"so it drops pt1.P, pt2.P and pt3.P",
		"round 2 must follow",
		"round 1 could not, since it still had {pt1, pt3} here",
		"round 3 must follow",
		"Round 3 is the first to confirm every callee",
	}
	for step := 1; step <= count; step++ {
		tab.expect("#step", fmt.Sprint(step, " of "))
		if len(awaited) > 5 { // no callee is dropped yet
			tab.expectNone(".round del:not(.current *)")
		}
		if step < count {
			tab.expectNone(".source .badge, #figures a, #figures span + span:not(.spacer)")
		}
		if len(awaited) > 0 && strings.Contains(tab.text("#sentence"), awaited[0]) {
			awaited = awaited[1:]
		}
		tab.press(kb.ArrowRight)
	}
	if len(awaited) > 0 {
		tab.Errorf("the stepper never said %q", awaited[0])
	}
	tab.expect("#figures", "3 rounds")
	tab.expect(`.source .badge[aria-label="call P: monomorphic"]`, "")
}

func readMarkup(tab browserTab) {
	tab.click("#tab-flow")
	for _, line := range strings.Split(markup, "\n") {
		tab.expect(".listing", line)
	}
	tab.click("button.badge")
	tab.expect(".why .card", `a (* <b onmouseover="window.ran = 3">bold</b> *) IS B`)
	tab.expectInert()
	tab.press("7")
	tab.expect(".both", `Out.String("</code><script>window.ran = 4</script>")`)
	tab.expect(".ledger", `Same(a, "</script>") IS B`)
	tab.expectInert()

	tab.press("5")
	tab.expect("#step", "1 of ")
	for step := 2; !strings.Contains(tab.text("#sentence"), `‹Same(a, "</script>")›`); step++ {
		tab.press(kb.ArrowRight)
		tab.expect("#step", fmt.Sprint(step, " of "))
	}
	tab.expectInert()
}

// expectInert checks that none of the markup in a source text has become part of the page.
func (tab browserTab) expectInert() {
	tab.Helper()
	tab.await(`window.ran === undefined && !document.querySelector("img, [onmouseover], :not(body) > script") &&
		document.scripts.length <= 3`)
}

func editAndMend(file string) func(browserTab) {
	return func(tab browserTab) {
		tab.click("#tab-edit")
		tab.expect("#verdicts li", "holds")
		tab.await(`Math.abs(document.querySelector(".sheet code").getBoundingClientRect().x -
			document.getElementById("text").getBoundingClientRect().x -
			parseFloat(getComputedStyle(document.getElementById("text")).paddingLeft)) < 1`)
		tab.replace("a := b;", `a := bb; Out.String("</script><img src=x>");`)
		tab.expect(`.faulty[data-number="7"] .remark`, "bb")
		tab.expect("#errors", "line 7")
		tab.expectInert()

		tab.replace("a := bb;", "NEW(a);")
		tab.expect("#verdicts li", "never holds")
		tab.expectNone(".faulty")

		// The other views show the scratch copy, and say so.
		tab.click("#tab-flow")
		tab.expect(".listing", `NEW(a); Out.String("</script><img src=x>");`)
		tab.expect("#notice", "scratch copy")
		tab.expectInert()
		tab.click("#discard-0")
		tab.expect(".listing", "NEW(b); a := b; (*")

		tab.click("#tab-edit")
		tab.replace("IMPORT", "(*"+strings.Repeat("-", 600<<10)+"*) IMPORT")
		tab.expect("#refusal", "at most 512 KiB")
		tab.click("#discard")
		tab.expect("#verdicts li", "holds")
		if text, err := os.ReadFile(file); err != nil || string(text) != markup {
			tab.Errorf("the file has changed: %v", err)
		}
	}
}

func play(tab browserTab) {
	tab.expect(".editor .listing", "MODULE Pets")
	tab.choose("#file", "branch.sol")
	tab.expect(".results", "Accepted")
	tab.replace("if true", "if false")
	tab.expect(".results", "an operand is True")
}

func followSaves(tab browserTab, file string) {
	// It saves as many editors do: by a new file that takes the place of the old.
	save := func(old, text string) {
		if err := os.Rename(fileWith(tab.T, "new", strings.Replace(markup, old, text, 1)), file); err != nil {
			tab.Fatal(err)
		}
	}
	tab.expect(`.badge[aria-label$=": holds"]`, "")
	save("a := b;", "a := bb;")
	tab.expect("#notice", "Markup.Mod:7:16")
	tab.expect(".listing", "NEW(b); a := b; (*")
	save("a := b;", `NEW(a); Out.String("</script>");`)
	tab.expect(".listing", `NEW(a); Out.String("</script>");`)
	tab.expect(`.badge[aria-label$=": never holds"]`, "")
	tab.expect("#notice[hidden]", "")
	tab.expectInert()
}

func readReport(tab browserTab) {
	tab.expect("svg", "unsound")
	tab.expect(".conclusions", "Erasing the declarations")
	tab.expect(".sites", `a (* <b onmouseover="window.ran = 3">bold</b> *) IS B`)
	tab.expect(".sites", `Same(a, "</script>") IS B`)
	tab.expectInert()
}

func fileWith(t *testing.T, name, text string) (path string) {
	path = filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

// served runs a command until the test ends, and returns the address that it prints. TestMain has put it on PATH.
func served(t *testing.T, args ...string) string {
	address, _ := serve(t, args...)
	return address
}

func serve(t *testing.T, args ...string) (address string, stop func()) {
	command := exec.Command("typeflow", args...)
	printed, err := command.StdoutPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	stop = func() { _, _ = command.Process.Kill(), command.Wait() } // which fail only if it has ended
	t.Cleanup(stop)
	address, err = bufio.NewReader(printed).ReadString('\n')
	if !strings.HasPrefix(address, "http://127.0.0.1:") {
		t.Fatalf("%s printed %q: %v", args, address, err)
	}
	return strings.TrimSpace(address), stop
}

// exported runs a command that writes a page, and returns its address.
func exported(t *testing.T, args ...string) string {
	page := filepath.Join(t.TempDir(), "page.html")
	if output, err := exec.Command("typeflow", append(args, "-o", page)...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	return "file://" + filepath.ToSlash(page)
}

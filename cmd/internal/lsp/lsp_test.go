package lsp

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/uri"
)

const shapes = `MODULE Shapes;
  TYPE
    Shape* = POINTER TO ShapeDesc; ShapeDesc* = RECORD next*: Shape END;
    Box* = POINTER TO BoxDesc; BoxDesc* = RECORD (ShapeDesc) w*: INTEGER END;
    Disc* = POINTER TO DiscDesc;
    DiscDesc* = RECORD (ShapeDesc)
      w*: INTEGER
    END;
  CONST Unit* = 10;
  PROCEDURE ^ New*(): Shape;
  PROCEDURE (b: Box) Grow*(by: INTEGER); BEGIN INC(b.w, by) END Grow;
  PROCEDURE New*(): Shape;
    VAR b: Box;
  BEGIN NEW(b); RETURN b
  END New;
END Shapes.
`

const draw = `MODULE Draw;
  IMPORT Out, S := Shapes;
  VAR n*: INTEGER;
  PROCEDURE Width*(s: S.Shape);
    VAR b: S.Box;
  BEGIN
    (* 𝒳é *) NEW(b); b.w := S.Unit; b.Grow(1); Out.Ln;
    n := s(S.Box).w
  END Width;
END Draw.
`

func example(t *testing.T) *editor {
	e := start(t, map[string]string{"Shapes.Mod": shapes, "Draw.Mod": draw})
	e.open("Draw.Mod", draw)
	return e
}

func expect[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s: %s", what, diff)
	}
}

func TestDiagnosticsFollowTheText(t *testing.T) {
	for _, newline := range []string{"\n", "\r\n", "\r"} {
		e := start(t, map[string]string{"Shapes.Mod": shapes, "Draw.Mod": draw})
		e.open("Draw.Mod", strings.ReplaceAll(draw, "\n", newline))
		e.await("Draw.Mod")
		e.replace("Draw.Mod", "NEW(b)", "NEW(box)")
		e.await("Draw.Mod", "7 error box")
		e.replace("Draw.Mod", "NEW(box)", "NEW(b) )")
		e.await("Draw.Mod", "7 error )")
		e.replace("Draw.Mod", "NEW(b) )", "b := NIL")
		e.await("Draw.Mod", "7 warning nil-followed b")
		e.replace("Draw.Mod", "Out.Ln;", "Out.Ln; (* typeflow: ignore *)")
		e.await("Draw.Mod")
		e.set("Draw.Mod", "")
		e.await("Draw.Mod", "1 error")
	}
}

func TestFindingsOutlastAnErrorElsewhere(t *testing.T) {
	e := example(t)
	e.replace("Draw.Mod", "NEW(b)", "b := NIL")
	e.await("Draw.Mod", "7 warning nil-followed b")
	e.replace("Draw.Mod", "n*: INTEGER;", "n*: INTEGER;\n m: ;")
	e.await("Draw.Mod", "4 error ;", "8 warning nil-followed b")
	e.replace("Draw.Mod", "Out.Ln", "Out.Ln()")
	e.await("Draw.Mod", "4 error ;")
}

func TestTheWholeProgramAddsFindings(t *testing.T) {
	e := example(t)
	e.replace("Draw.Mod", "n := s(S.Box)", "s := S.New(); n := s(S.Disc)")
	e.await("Draw.Mod", "8 warning failing-guard s(S.Disc)")
	e.open("Shapes.Mod", strings.Replace(shapes, "VAR b: Box", "VAR b: Disc", 1))
	e.await("Draw.Mod")
	expect(t, "hover", e.hover("Draw.Mod", "s‸(S.Disc)"), "s: S.Shape | Here s can be: Shapes.Disc. | "+
		"The guard s(S.Disc) always holds. | "+
		"It stays, since only the code of other modules decides it; typeflow optimize takes that in.")
}

func TestImportsFollowEditorAndDisk(t *testing.T) {
	e := example(t)
	withoutUnit := strings.Replace(shapes, "Unit*", "Unit", 1)
	e.open("Shapes.Mod", withoutUnit)
	e.await("Draw.Mod", "7 error Unit")
	e.close("Shapes.Mod")
	e.await("Draw.Mod")
	e.save("Shapes.Mod", withoutUnit)
	e.await("Draw.Mod", "7 error Unit")
	if err := os.Remove(e.path("Shapes.Mod")); err != nil {
		t.Fatal(err)
	}
	e.await("Draw.Mod", "2 warning Shapes")
	e.save("new/Shapes.Mod", strings.Replace(shapes, "TYPE", "IMPORT Draw; TYPE", 1))
	e.await("Draw.Mod", "2 error Shapes")
}

func TestSettingsAreFollowed(t *testing.T) {
	library := filepath.Join(t.TempDir(), "Shapes.Mod")
	faulty := strings.Replace(draw, "NEW(b)", "b := NIL", 1)
	e := start(t, map[string]string{"app/src/Draw.Mod": faulty, library: shapes})
	const name = "app/src/Draw.Mod"
	e.open(name, faulty)
	e.await(name, "2 warning Shapes")
	settings := fmt.Sprintf("version = 1\nimports = %q\n", filepath.Dir(library))
	e.save("app/typeflow.toml", settings)
	e.await(name, "7 warning nil-followed b")
	e.save("app/typeflow.toml", settings+"colour = 1\n")
	e.await(name, "1 error")
	expect(t, "hover", e.hover(name, "‸b.w"), "")
	e.save("app/typeflow.toml", settings+`baseline = "known.json"`)
	e.await(name, "1 error", "7 warning nil-followed b")
	e.save("app/known.json", `{"version": 1, "findings": [
		{"module": "Draw", "procedure": "Width", "kind": "nil-followed", "text": "b"}]}`)
	e.await(name)
	e.save(library, strings.Replace(shapes, "Unit*", "Unit", 1))
	e.await(name, "7 error Unit")
	e.open(library, shapes)
	e.await(name)
	e.save("app/typeflow.toml", settings+`main = "Nowhere"`)
	e.await(name, "1 error", "7 warning nil-followed b")
}

func TestFilesAnywhere(t *testing.T) {
	elsewhere := t.TempDir()
	e := start(t, map[string]string{"Shapes.Mod": shapes, elsewhere + "/Shapes.Mod": shapes})
	t.Chdir(t.TempDir())
	if err := os.WriteFile("typeflow.toml", []byte("those of another project"), 0o600); err != nil {
		t.Fatal(err)
	}
	wrong := strings.Replace(draw, "S.Unit", "S.None", 1)
	for _, name := range []string{"New.Mod", "no such/földer+/Draw.Mod", "Draw.txt", elsewhere + "/Draw.Mod"} {
		e.open(name, wrong)
		e.await(name, "7 error None")
		e.close(name)
	}
	for _, name := range []string{"untitled:Untitled-1", elsewhere + "/gone/Draw.Mod"} {
		e.open(name, draw)
		e.await(name, "2 warning Shapes")
	}
}

func TestStringsKeepTheEncodingOfTheirFile(t *testing.T) {
	const text = "MODULE M; VAR c: CHAR; BEGIN c := \"ä\"; c := d END M.\n"
	e := start(t, map[string]string{"M.Mod": strings.Replace(text, "ä", "\xe4", 1)})
	e.open("M.Mod", text)
	e.await("M.Mod", "1 error d")
	e = start(t, map[string]string{"typeflow.toml": "version = 1\nencoding = \"windows-1251\""})
	e.open("M.Mod", strings.Replace(text, "ä", "ж", 1))
	e.await("M.Mod", "1 error d")
}

func TestABinaryTextIsReadFromTheDisk(t *testing.T) {
	plain := strings.ReplaceAll(shapes, "\n", "\r")
	size := func(n int) string { return string(binary.LittleEndian.AppendUint32(nil, uint32(n))) }
	runs := "\x01Syntax.Fnt\x00\x0f\x00" + size(len(plain)) + "\x00" + size(len(plain))
	saved := "\xf0\x01" + size(6+len(runs)) + runs + plain
	e := start(t, map[string]string{"Shapes.Mod": saved})
	e.open("Shapes.Mod", saved)
	e.await("Shapes.Mod", "1 note")
	e.open("Draw.Mod", draw)
	var found []location
	e.call("textDocument/definition", e.at("Draw.Mod", "S.‸Unit"), &found)
	if copied, err := os.ReadFile(uri.URI(found[0].URI).FsPath()); string(copied) != shapes {
		t.Errorf("the definition is in %q: %v", copied, err)
	}
}

func TestEachDialect(t *testing.T) {
	for name, text := range map[string]string{
		"M.ob07": `MODULE M; TYPE A = POINTER TO RECORD END; B = POINTER TO RECORD (A) END;
			PROCEDURE P*(): INTEGER; VAR a: A; b: B; n: INTEGER;
			BEGIN NEW(b); a := b; IF a IS B THEN n := 1 ELSE n := 2 END RETURN n END P; END M.`,
		"M.cp": `MODULE M; TYPE A = POINTER TO ABSTRACT RECORD END; B = POINTER TO RECORD (A) END;
			PROCEDURE P*(OUT n: INTEGER); VAR a: A; b: B;
			BEGIN NEW(b); a := b; IF a IS B THEN n := 1 ELSE n := 2 END END P; END M.`,
	} {
		e := start(t, nil)
		e.open(name, "")
		e.await(name, "1 error")
		e.set(name, text)
		e.await(name, "3 hint fold a")
		if after := e.after(name, e.actions(name, "a ‸IS")[0]); !strings.Contains(after, "a := b; n := 1 ") {
			t.Errorf("%s becomes %s", name, after)
		}
	}
}

func TestHover(t *testing.T) {
	e := example(t)
	e.replace("Draw.Mod", "n := s(S.Box).w", `n := s(S.Box).w; s := b; s := s.next; b.next := b;
		IF (b.next IS S.Disc) THEN n := 0 END; WITH s: S.Disc DO s.w := 0; s.w := 1 END`)
	const anything = "Here s can be: NIL, Shapes.Box, Shapes.Disc, Shapes.Shape, unseen extension of Shapes.Box, " +
		"unseen extension of Shapes.Disc, unseen extension of Shapes.Shape."
	for pattern, want := range map[string]string{
		"S.‸Unit":   "CONST Unit* = 10",
		"‸S.Unit":   "MODULE Shapes",
		"‸NEW":      "PROCEDURE NEW (* predeclared *)",
		"b.‸Grow":   "PROCEDURE (b: Box) Grow*(by: INTEGER)",
		"b: S.‸Box": "TYPE Box* = POINTER TO BoxDesc",
		"b.‸w":      "w: INTEGER",
		"‸BEGIN":    "",
		"NEW(‸b)":   "b: S.Box | Here b can be: Shapes.Box.",
		"‸b.Grow":   "b: S.Box | Here b can be: Shapes.Box.",
		"‸s := b":   "s: S.Shape | Here s can be: Shapes.Box.",
		"‸s.next":   "s: S.Shape | Here s can be: Shapes.Box.",
		"‸s.w := 1": "s: S.Shape | Here s has the static type Disc. | " +
			"Here s can be: Shapes.Disc, unseen extension of Shapes.Disc.",
		"Width*(‸s": "s: S.Shape | " + anything,
		"‸s(S.Box)": "s: S.Shape | " + anything + " | The guard s(S.Box) may hold or fail. | It stays: it may fail.",
		"b.next ‸IS": "Here b.next can be: Shapes.Box. | The test b.next IS S.Disc always fails. | " +
			"A rewrite removes it: b.next is always Shapes.Box.",
	} {
		expect(t, pattern, e.hover("Draw.Mod", pattern), want)
	}
}

func TestDefinition(t *testing.T) {
	e := example(t)
	e.replace("Draw.Mod", "Out.Ln;", "Out.Ln; s := S.New(); ) ;")
	for pattern, want := range map[string]string{
		"NEW(‸b)": "Draw.Mod:5:9", "NEW(b‸)": "Draw.Mod:5:9", "b.‸w": "Shapes.Mod:4:62", "‸S.Unit": "Shapes.Mod:1:8",
		":= ‸Shapes": "Shapes.Mod:1:8", "b.Gr‸ow": "Shapes.Mod:11:22", "S.‸New": "Shapes.Mod:12:13", "‸NEW": "",
	} {
		expect(t, pattern, strings.Join(e.places("textDocument/definition", e.at("Draw.Mod", pattern)), " "), want)
	}
	var found []location
	e.call("textDocument/definition", e.at("Draw.Mod", "Out.‸Ln"), &found)
	data, err := os.ReadFile(uri.URI(found[0].URI).FsPath())
	if err != nil || !strings.HasPrefix(string(data[offsetIn(string(data), found[0].Range.Start):]), "Ln") {
		t.Errorf("Out.Ln is not at %v: %v", found, err)
	}
}

func TestAForwardDeclarationMayStandAlone(t *testing.T) {
	e := start(t, nil)
	e.open("M.Mod", "MODULE M; PROCEDURE ^ P(VAR n: INTEGER); BEGIN P END M.")
	expect(t, "hover", e.hover("M.Mod", "BEGIN ‸P"), "PROCEDURE ^ P(VAR n: INTEGER)")
	expect(t, "definition", e.places("textDocument/definition", e.at("M.Mod", "BEGIN ‸P")), []string{"M.Mod:1:23"})
}

func TestReferences(t *testing.T) {
	e := example(t)
	e.save("Broken.Mod",
		"MODULE Broken; IMPORT Shapes; VAR b: Shapes.Box; d: Shapes.Disc; BEGIN b.w := d.w; ) END Broken.")
	e.notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": e.uri("Broken.Mod"), "type": 1}}})
	for _, test := range []struct {
		pattern, want   string
		withDeclaration bool
	}{
		{"b.‸w", "Broken.Mod:1:74 Draw.Mod:7:25 Draw.Mod:8:19 Shapes.Mod:4:62 Shapes.Mod:11:54", true},
		{"b.‸w", "Broken.Mod:1:74 Draw.Mod:7:25 Draw.Mod:8:19 Shapes.Mod:11:54", false},
		{"VAR ‸b", "Draw.Mod:7:19 Draw.Mod:7:23 Draw.Mod:7:38", false},
		{"b.‸Grow", "Draw.Mod:7:40 Shapes.Mod:11:22", true},
	} {
		params := e.at("Draw.Mod", test.pattern)
		params["context"] = object{"includeDeclaration": test.withDeclaration}
		expect(t, test.pattern, strings.Join(e.places("textDocument/references", params), " "), test.want)
	}
}

func TestOutline(t *testing.T) {
	type symbol struct {
		Name     string
		Children []symbol
	}
	e := start(t, nil)
	e.open("Shapes.Mod", strings.Replace(shapes, "INC(b.w, by)", "INC(", 1))
	var outline []symbol
	e.call("textDocument/documentSymbol", object{"textDocument": object{"uri": e.uri("Shapes.Mod")}}, &outline)
	expect(t, "outline", strings.ReplaceAll(fmt.Sprint(outline), " []", ""),
		"[{Shapes [{Shape} {ShapeDesc [{next}]} {Box} {BoxDesc [{w}]} {Disc} {DiscDesc [{w}]} {Unit} {Grow} {New}]}]")
}

const untidy = `MODULE Tidy;
  IMPORT S := Shapes;
  VAR n*: INTEGER;
  PROCEDURE P*(b: S.Box; s: S.Shape);
    VAR t: S.Shape; d: S.Disc;
  BEGIN
    NEW(d); t := d;
    IF t IS S.Disc THEN
      (* é *) n := 1
    END;
    s := t; b.next := d;
    IF s IS S.Box THEN n := 2 ELSE n := 3 END
  END P;
END Tidy.
`

func TestEachRewriteCanBeMadeAlone(t *testing.T) {
	first := strings.NewReplacer("    IF t IS S.Disc THEN\n      (* é *) n := 1\n    END;", "    (* é *) n := 1;")
	second := strings.NewReplacer("IF s IS S.Box THEN n := 2 ELSE n := 3 END", "n := 3")
	for _, newline := range []string{"\n", "\r\n", "\r"} {
		saved := func(text string) string { return strings.ReplaceAll(text, "\n", newline) }
		e := start(t, map[string]string{"Shapes.Mod": shapes})
		e.open("Tidy.Mod", saved(untidy))
		e.await("Tidy.Mod", "8 hint fold t", "12 hint fold s")
		expect(t, "first", e.after("Tidy.Mod", e.actions("Tidy.Mod", "‸IF t")[0]), saved(first.Replace(untidy)))
		expect(t, "second", e.after("Tidy.Mod", e.actions("Tidy.Mod", "‸IF s")[0]), saved(second.Replace(untidy)))
		elsewhere := e.actions("Tidy.Mod", "‸BEGIN")
		expect(t, "title", elsewhere[0].Title, "Tidy the whole file (2 rewrites)")
		expect(t, "both", e.after("Tidy.Mod", elsewhere[0]), saved(first.Replace(second.Replace(untidy))))
	}
}

func TestActionsRestOnTheLatestTexts(t *testing.T) {
	e := start(t, map[string]string{"Shapes.Mod": shapes})
	e.open("Tidy.Mod", untidy)
	e.open("Shapes.Mod", shapes)
	e.await("Tidy.Mod", "8 hint fold t", "12 hint fold s")
	e.replace("Tidy.Mod", "s := t; ", "")
	expect(t, "after its own edit", len(e.actions("Tidy.Mod", "‸IF s")), 1)
	e.replace("Shapes.Mod", "Disc* = POINTER TO DiscDesc", "Disc* = INTEGER")
	expect(t, "after that of an import", len(e.actions("Tidy.Mod", "‸IF t")), 0)
}

func TestMalformedMessagesAreSurvived(t *testing.T) {
	e := example(t)
	for body, want := range map[string]jsonrpc2.Code{
		"": jsonrpc2.ParseError, `{"jsonrpc": "2.0", "id"`: jsonrpc2.ParseError, "\xff\x00": jsonrpc2.ParseError,
		"[]": jsonrpc2.InvalidRequest, "{}": jsonrpc2.InvalidRequest,
	} {
		e.write(body)
		expect(t, body, jsonrpc2.Code(e.reply(0).Error.Code), want)
	}
	for _, junk := range []string{
		"no header\r\n\r\n", "Content-Length: x\r\n\r\n{}", "Content-Length: 99999999999\r\n\r\n",
	} {
		fmt.Fprint(e.to, junk)
		expect(t, junk, e.hover("Draw.Mod", "b.‸w"), "w: INTEGER")
	}
	code := func(method string, params object) jsonrpc2.Code {
		return jsonrpc2.Code(e.reply(e.request(method, params)).Error.Code)
	}
	expect(t, "method", code("textDocument/rename", object{}), jsonrpc2.MethodNotFound)
	expect(t, "parameters", code("textDocument/hover", object{"position": "here"}), jsonrpc2.InvalidParams)
	far := e.at("Draw.Mod", "b.‸w")
	far["position"] = position{1<<32 - 1, 1<<32 - 1}
	expect(t, "far", e.places("textDocument/definition", far), nil)
	far["textDocument"] = object{"uri": e.uri("Closed.Mod")}
	expect(t, "closed", e.places("textDocument/definition", far), nil)
}

func TestEachRequestOfABurstIsAnswered(t *testing.T) {
	e := example(t)
	open := map[int]bool{}
	for i := range 50 {
		e.set("Draw.Mod", draw+strings.Repeat("\n", i))
		open[e.request("textDocument/references", e.at("Draw.Mod", "b.‸w"))] = true
		if i%2 == 0 {
			e.notify("$/cancelRequest", object{"id": e.lastID})
		}
	}
	for len(open) > 0 {
		m, isThere := e.next()
		if !isThere {
			t.Fatalf("%v get no reply", open)
		} else if m.ID == nil {
			continue
		}
		const cancelled, contentModified = -32800, -32801
		if m.Error != nil && (*m.ID == e.lastID || m.Error.Code != cancelled && m.Error.Code != contentModified) {
			t.Errorf("request %d fails with %d", *m.ID, m.Error.Code)
		}
		delete(open, *m.ID)
	}
	e.await("Draw.Mod")
}

func TestAFaultFailsOneRequest(t *testing.T) {
	var out strings.Builder
	s := &server{wire: newWire(nil, &out)}
	s.answer(jsonrpc2.NewCall(jsonrpc2.NewNumberID(1), "m", nil), func() ([]byte, error) { panic("at fault") })
	s.flush()
	if got := out.String(); !strings.Contains(got, `"code":-32603`) || !strings.Contains(got, "at fault") {
		t.Errorf("got %s", got)
	}
}

func TestLifecycle(t *testing.T) {
	e := connect(t, "")
	expect(t, "early", jsonrpc2.Code(e.reply(e.request("shutdown", nil)).Error.Code), jsonrpc2.ServerNotInitialized)
	e.notify("exit", nil)
	if err := <-e.ended; err == nil || errors.Is(err, io.EOF) {
		t.Errorf("exit without shutdown gives %v", err)
	}
	e = example(t)
	e.call("shutdown", nil, new(object))
	expect(t, "late", jsonrpc2.Code(e.reply(e.request("shutdown", nil)).Error.Code), jsonrpc2.InvalidRequest)
	e.notify("exit", nil)
	expect(t, "exit", <-e.ended, nil)
}

func TestAnEditorWithFewCapabilities(t *testing.T) {
	e := connect(t, t.TempDir())
	e.save("Shapes.Mod", shapes)
	e.call("initialize", object{"capabilities": object{}}, new(object))
	e.open("Tidy.Mod", untidy)
	document := object{"textDocument": object{"uri": e.uri("Tidy.Mod")}}
	var outline []struct{ Name, ContainerName string }
	e.call("textDocument/documentSymbol", document, &outline)
	expect(t, "outline", fmt.Sprint(outline), "[{Tidy } {n Tidy} {P Tidy}]")
	var actions []struct {
		Kind string
		Edit struct{ Changes map[string][]textEdit }
	}
	document["range"] = extent{End: position{Line: 20}}
	document["context"] = object{"only": []string{"source"}}
	e.call("textDocument/codeAction", document, &actions)
	if len(actions) != 1 || actions[0].Kind != "source.fixAll.typeflow" ||
		actions[0].Edit.Changes[e.uri("Tidy.Mod")] == nil {
		t.Errorf("got %+v", actions)
	}
}

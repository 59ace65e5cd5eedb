package interp_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/internal/interp"
)

func TestOnlyLiveMemoryCounts(t *testing.T) {
	const limit = 1 << 16
	for body, want := range map[string]string{
		"NEW(p)":                          "",
		"NEW(p); p.next := p":             "",
		"Copy(text)":                      "",
		"NEW(p); p.next := all; all := p": "out of memory: the limit is 1 MiB",
		"NEW(p); Pass(p.data)":            "out of memory: the limit is 1 MiB",
		"Share(text, 900)":                "",
		"Hold":                            "out of memory: the limit is 1 MiB",
	} {
		program := oberon.Check([]*source.File{source.NewFile("M.Mod", `MODULE M;
			TYPE List = POINTER TO RECORD next: List; data: ARRAY 100 OF CHAR END;
			VAR p, all: List; i: INTEGER; text: ARRAY 100 OF CHAR;
			PROCEDURE Copy(s: ARRAY OF CHAR); END Copy;
			PROCEDURE Pass(VAR s: ARRAY OF CHAR); BEGIN NEW(p); Pass(p.data) END Pass;
			PROCEDURE Share(VAR s: ARRAY OF CHAR; n: INTEGER);
			BEGIN IF n > 0 THEN Share(s, n - 1) ELSE NEW(p) END END Share;
			PROCEDURE Hold; VAR q: List; BEGIN NEW(q); Hold END Hold;
		BEGIN FOR i := 1 TO 1000 DO `+body+` END
		END M.`)}, oberon.Config{})
		err := interp.RunWithin(program.Module("M"), limit)
		if (err == nil) != (want == "") || err != nil && !strings.HasSuffix(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", body, err, want)
		}
	}
}

// TestCompileCorpora shows that the compiler has a case for all that the checker accepts.
func TestCompileCorpora(t *testing.T) {
	corpora := os.Getenv("TYPEFLOW_CORPORA")
	if corpora == "" {
		t.Skip("TYPEFLOW_CORPORA is not set")
	}
	for _, name := range []string{"system3", "oberon2013", "ulm", "v4", "awfy", "obc"} {
		program, err := oberon.Load([]string{filepath.Join(corpora, name)}, oberon.Config{})
		if err != nil || len(program.Given()) == 0 {
			t.Fatalf("%s has no modules: %v", name, err)
		}
		for _, module := range program.Given() {
			if module.MentionsUnknown || module.CannotRun != nil { // a run is refused before it compiles anything
				continue
			}
			func() {
				defer func() {
					if cause := recover(); cause != nil {
						t.Errorf("%s: %v", module.File.Path, cause)
					}
				}()
				interp.CompileAll(module)
			}()
		}
	}
}

package heap_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/framework/source"
)

// Few types are copied pair by pair, and many field by field. Either way the copy carries its pointer along.
func TestCopiesAmongManyTypes(t *testing.T) {
	for _, count := range []int{3, 200} {
		var types strings.Builder
		for i := range count {
			fmt.Fprintf(&types, "E%d* = RECORD (Box) END;\n", i)
		}
		file := source.NewFile("M.Mod", `MODULE M;
			TYPE T = POINTER TO R; R = RECORD END; A = POINTER TO RA; RA = RECORD (R) END;
				Box* = RECORD inner: RECORD item: T END END; P* = POINTER TO Box;`+types.String()+`
				Own = POINTER TO RECORD (Box) END;
			PROCEDURE Fill*(p: P); VAR a: A; BEGIN NEW(a); p.inner.item := a END Fill;
			PROCEDURE Copy(from, to: P); BEGIN to^ := from^ END Copy;
			PROCEDURE CopyAny*(from, to: P); BEGIN Copy(from, to) END CopyAny;
			PROCEDURE Do*(p: P): BOOLEAN; VAR own: Own;
			BEGIN NEW(own); NEW(own.inner.item); Copy(p, own); RETURN own.inner.item IS A END Do;
			END M.`)
		result := analysistest.Run(t, flow.Analysis, analysistest.Library(t, file), facts.Options{})
		if got := result.Sites()[0]; got.Verdict != facts.Undecided {
			t.Errorf("with %d types the test %s", count, got.Verdict)
		}
	}
}

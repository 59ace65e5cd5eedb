package constants_test

import (
	"testing"

	"github.com/typeflow/typeflow/transform"
	"github.com/typeflow/typeflow/transform/internal/passtest"
)

func TestConstants(t *testing.T) {
	passtest.Run(t, transform.Options{Passes: []transform.Pass{transform.Constants}}, []passtest.Case{
		{Name: "a value", Main: "BEGIN i := 3; j := i * 4 + 1; Out.Int(j, 0)", Has: []string{"Out.Int(13, 0)"}},
		{Name: "a condition", Main: "BEGIN i := 3; IF i > 2 THEN Out.Ln ELSE Out.Char(0X) END", Lacks: []string{"IF"}},
		{Name: "a declared constant", Main: "BEGIN i := none; IF i = 0 THEN Out.Ln END"},
		{Name: "a declared step", Main: "BEGIN j := 0; FOR i := 3 TO 1 BY none + 1 DO j := 1 END; Out.Int(j, 0)"},
		{Name: "real constants", Main: "BEGIN i := 0; IF 0.1 + 0.2 = 0.3 THEN i := 1 END; Out.Int(i, 0)"},
		{Name: "an overflow", Main: "BEGIN i := 30000; IF i + i > 0 THEN Out.Ln END"},
		{
			Name: "a width that compilers differ on",
			Main: "k: LONGINT; BEGIN k := 9; long := ENTIER(x) * k; Out.Int(long, 0)",
		},
		{Name: "a shift has 64 bits", Main: "k: LONGINT; BEGIN k := 4096; long := (long * k) MOD 7"},
		{Name: "until it is stored", Main: "k: LONGINT; BEGIN k := 4096; long := long * k", Has: []string{"* 4096"}},
		{Name: "a sum that may overflow", Main: "k: LONGINT; BEGIN k := 2000000000; IF long + k > 5 THEN Out.Ln END"},
		{Name: "beside a call", Main: `k: INTEGER;
			PROCEDURE Bump(): INTEGER; BEGIN INC(i); RETURN i END Bump;
			BEGIN k := 3; row[i + k] := Bump()`},
		{Name: "a factor 0", Main: "BEGIN i := 0; Out.Int(g.n * i, 0)"},
	})
}

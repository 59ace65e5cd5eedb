MODULE Errors07;
  IMPORT Lib;
  TYPE Pair = RECORD a, b: INTEGER END;
  VAR i: INTEGER; x: REAL; b: BYTE; n: Lib.Node;

  PROCEDURE Early(p: Pair): INTEGER;
  BEGIN
    p.a := 0; (*error: read-only*)
    IF i = 0 THEN RETURN 1 END (*error: RETURN as a statement*)
    RETURN 0
  END Early;

  PROCEDURE Silent(): INTEGER; END Silent; (*error: must end with RETURN*)

BEGIN
  Lib.open := 1; (*error: read-only*)
  x := i; (*error: needs REAL*)
  x := x * i; (*error: cannot be applied*)
  b := 256; (*error: outside the range of BYTE*)
  LOOP END; (*error: LOOP is not part*)
  WITH n: Lib.Node DO END; (*error: WITH is not part*)
  CASE n OF Lib.Node: ELSE END; (*error: ELSE in CASE*)
  CASE n.next OF Lib.Node: END (*error: only a variable*)
END Errors07.

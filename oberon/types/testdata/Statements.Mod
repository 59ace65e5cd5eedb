MODULE Statements;
  IMPORT Lib;
  TYPE
    Leaf = POINTER TO LeafDesc; LeafDesc = RECORD (Lib.NodeDesc) END;
    Other = POINTER TO RECORD (Lib.NodeDesc) END;
  VAR
    n: Lib.Node; leaf: Leaf; d: Lib.NodeDesc; p: PROCEDURE; buffer: POINTER TO ARRAY OF CHAR;
    i: INTEGER; l: LONGINT; ch: CHAR; s: ARRAY 3 OF CHAR; t: ARRAY 3 OF CHAR;

  PROCEDURE Swap(VAR n: Lib.Node); END Swap;

  PROCEDURE Count(): INTEGER;
    PROCEDURE Local; BEGIN RETURN 1 END Local; (*error: with a result type*)
  BEGIN
    p := Local; (*error: not used as a value*)
    RETURN (*error: needs a result*)
  END Count;

BEGIN
  unknown := unknown + 1; (*error: unknown is not declared*)
  i := l; (*error: convert it with SHORT*)
  i := 32768; (*error: outside the range of INTEGER*)
  leaf := n; (*error: is Lib.Node, but the variable needs Leaf; add a type guard*)
  s := "abc"; (*error: do not fit*)
  s := t; (*warning: declared apart*)
  ch := "ab"; (*error: needs CHAR*)
  ch := s[3]; (*error: lies outside s*)
  i := Swap(n); (*error: has no result*)
  i := Lib; (*error: is a module*)
  i := Leaf; (*error: is a type*)
  i := i + ch; (*error: + cannot be applied*)
  i := i MOD 0; (*error: division by zero*)
  i := i.f + i^ + i[0] + i(1); (*error: no field*) (*error: dereferenced*) (*error: indexed*) (*error: called*)
  Count := 1; (*error: not a variable*)
  Lib.fixed := 1; (*error: read-only*)
  n.size := 1; (*error: read-only*)
  Lib.desc.key := 1; (*error: read-only*)
  Lib.desc.Reset; (*warning: read-only variable as a VAR receiver*)
  Swap(Lib.root); (*error: read-only*)
  i := Lib.hidden + n.secret; (*error: does not export hidden*) (*error: does not export secret*)
  d.Show; (*error: takes a pointer*)
  Swap(leaf); (*error: needs exactly Lib.Node*)
  Swap((n)); (*error: not a variable*)
  Swap; (*error: takes 1 argument, not 0*)
  n(Leaf); (*error: not a statement*)
  IF leaf IS Lib.Node THEN END; (*error: not an extension*)
  IF n IS LeafDesc THEN END; (*error: not an extension*)
  IF d IS LeafDesc THEN END; (*error: only VAR parameters*)
  IF n < leaf THEN END; (*error: < cannot be applied*)
  IF d = d THEN END; (*error: = cannot be applied*)
  IF i THEN EXIT END; (*error: BOOLEAN condition*) (*error: inside a LOOP*)
  WITH n: Leaf DO
    Swap(n); (*error: needs exactly*)
    n := n(Other) (*error: not an extension*) (*error: needs Leaf*)
  END;
  WITH n.next: Leaf DO END; (*error: only a variable*)
  CASE i OF 1..5: | 6: | 3: | i: | "a": END; (*error: repeats*) (*error: not constant*) (*error: not a value of*)
  CASE 3 OF 1000: | 5..4: END; (*error: not a value of SHORTINT*) (*error: has no values*)
  CASE n OF Leaf: END; (*error: belongs to Oberon-07*)
  FOR i := 0 TO l BY 0 DO END; (*error: control variable*) (*error: cannot be 0*)
  NEW(buffer); (*error: a length for each*)
  NEW(i); (*error: needs a pointer*)
  INC(i, l); (*error: larger than the variable*)
  ABS(i); (*error: is not used*)
  l := LEN(s, 1) (*error: no dimension 1*)
END Statements.

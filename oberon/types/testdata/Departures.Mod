MODULE Departures;
  IMPORT SYSTEM, Lib; // the rest of the line (*warning: comments after*)
  TYPE
    Leaf = POINTER TO RECORD (Lib.Node) END; (*warning: pointer type as the base*)
    Any = POINTER TO ANYREC; (*warning: ANYREC*)
    Items = POINTER TO ARRAY OF Item; Item = RECORD END; (*warning: declared after its array*)
  VAR a_b, c_d: INTEGER; n: Lib.Node; items: Items; (*warning: underscores*)
    b: BYTE; name: ARRAY 3 OF CHAR; (*warning: BYTE*)

  PROCEDURE First(): Lib.Node;
  BEGIN RETURN Second() (*warning: before the declaration*)
  END First;

  PROCEDURE Second(): Lib.Node; (*warning: no RETURN*)
  END Second;

  PROCEDURE Print(IN s: ARRAY OF CHAR); (*warning: an IN parameter*)
  BEGIN
    name := s; (*warning: use COPY*)
    s[0] := 0X (*error: read-only*)
  END Print;

  PROCEDURE Handle(VAR d: Lib.NodeDesc);
  BEGIN
    IF n^ IS Lib.NodeDesc THEN END; (*warning: dereferenced pointer*)
    IF d(Lib.NodeDesc) IS Lib.NodeDesc THEN END (*warning: guarded record*)
  END Handle;

  VAR leaf: Leaf; (*warning: after a procedure*)
BEGIN
  First(); First(); (*warning: ignoring the result*)
  leaf := First()(Leaf); (*warning: guard on the result*)
  n := First().next; (*warning: result of a call*)
  n := SYSTEM.VAL(Leaf, n).next; (*warning: result of SYSTEM.VAL*)
  leaf := CAST(Leaf, n); (*warning: CAST*)
  n(Leaf) := leaf; (*warning: guarded pointer*)
  ASSERT(1 > 2); (*warning: constantly false*)
  a_b := ENTIER(1.5); a_b := ORD(TRUE); (*warning: of a longer type*) (*warning: ORD of a BOOLEAN*)
  IF a_b / 0 > 0 THEN END; (*warning: the constant zero*)
  name := "äö"; (*warning: Latin-1*)
  IF LEN(items) > LONG(name[0]) THEN END (*warning: LEN of a pointer*) (*warning: LONG of this type*)
END Departures.

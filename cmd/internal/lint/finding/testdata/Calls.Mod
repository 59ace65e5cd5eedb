MODULE Calls;
  TYPE
    Node* = POINTER TO NodeDesc;
    NodeDesc* = RECORD next*: Node; key*: INTEGER; name*: ARRAY 8 OF CHAR END;
    Leaf* = POINTER TO LeafDesc; LeafDesc* = RECORD (NodeDesc) value*: INTEGER END;
    Fork* = POINTER TO ForkDesc; ForkDesc* = RECORD (NodeDesc) left*, right*: Node END;
    Msg* = RECORD END; Draw* = RECORD (Msg) END; Move* = RECORD (Msg) END;
  VAR n*: INTEGER;

  PROCEDURE Value*(p: Node): INTEGER; BEGIN RETURN p(Leaf).value END Value;
  PROCEDURE Twice*(p: Node): INTEGER; BEGIN RETURN Value(p) * 2 END Twice;
  PROCEDURE Need*(p: Node); BEGIN ASSERT(p # NIL) END Need;
  PROCEDURE Fresh*(p: Node); BEGIN ASSERT(p = NIL) END Fresh;
  PROCEDURE Maybe*(p: Node); BEGIN IF n > 0 THEN n := p(Leaf).value END END Maybe;
  PROCEDURE Next*(p: Node); BEGIN IF p IS Fork THEN p := p.next END; n := p(Leaf).value END Next;
  PROCEDURE Abstract*(p: Node); BEGIN IF p IS Leaf THEN n := 0 END; HALT(99) END Abstract;
  PROCEDURE Walk*(p: Node); BEGIN IF p.next # NIL THEN Walk(p.next) END END Walk;
  PROCEDURE Apply*(do: PROCEDURE); BEGIN do END Apply;
  PROCEDURE (l: Leaf) Join*(p: Node); BEGIN WITH p: Leaf DO INC(l.value, p.value) END END Join;

  PROCEDURE Handle*(p: Node; VAR m: Msg);
  BEGIN
    IF m IS Draw THEN n := p(Leaf).value END
  END Handle;

  PROCEDURE Direct*(f: Fork); BEGIN n := Value(f) END Direct; (* failing-call *)
  PROCEDURE Indirect*(f: Fork); BEGIN n := Twice(f) END Indirect; (* failing-call *)
  PROCEDURE Asserted*; BEGIN Need(NIL) END Asserted; (* failing-call *)
  PROCEDURE Recursive*; BEGIN Walk(NIL) END Recursive; (* failing-call *)
  PROCEDURE Called*; BEGIN Apply(NIL) END Called; (* failing-call *)
  PROCEDURE Tested*(p: Node); BEGIN IF p IS Fork THEN n := Value(p) END END Tested; (* failing-call *)
  PROCEDURE Method*(f: Fork); VAR l: Leaf; BEGIN NEW(l); l.Join(f) END Method; (* failing-call *)
  PROCEDURE Both*(f: Fork); VAR m: Draw; BEGIN Handle(f, m) END Both; (* failing-call *)

  PROCEDURE Sound*(f: Fork; p: Node);
    VAR m: Move;
  BEGIN
    Handle(f, m); Maybe(f); Next(f); Fresh(p); Abstract(f)
  END Sound;

  PROCEDURE Own(p: Node); BEGIN n := p(Leaf).value END Own; (* failing-guard *)
  PROCEDURE OnlyCaller*(f: Fork); BEGIN Own(f) END OnlyCaller;
  PROCEDURE Middle(p: Node); BEGIN n := Value(p) END Middle; (* failing-call *)
  PROCEDURE Outer*(f: Fork); BEGIN Middle(f) END Outer;
  PROCEDURE Free(p: Node); BEGIN IF p.next # NIL THEN Free(p.next) END END Free;
  PROCEDURE FreeNothing*; BEGIN Free(NIL) END FreeNothing; (* failing-call *)
END Calls.

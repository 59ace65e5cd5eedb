MODULE Valid;
  IMPORT S := SYSTEM, Lib;
  CONST name = "abc"; letter = "a";
  TYPE
    Tree = POINTER TO TreeDesc;
    TreeDesc = RECORD (Lib.NodeDesc)
      secret: Tree; (* unrelated to the private field of the base *)
      children: POINTER TO ARRAY OF TreeDesc;
      visit: PROCEDURE (VAR all: ARRAY OF TreeDesc)
    END;
    Step = PROCEDURE (next: Step): Step;
    Walk = PROCEDURE (next: Walk): Walk;
    Raw = RECORD [1] p: POINTER [1] TO ARRAY [1] 4 OF S.BYTE END;
  VAR
    n: Lib.Node; t: Tree; any: S.PTR; step: Step; walk: Walk; raw: Raw;
    i: INTEGER; l: S.INT32; x: LONGREAL; ch: CHAR; s: ARRAY 4 OF CHAR; grid: POINTER TO ARRAY OF ARRAY OF SET;

  PROCEDURE -Pid(): LONGINT "getpid()";
  PROCEDURE -Stop 0FAH, 0F4H;
  PROCEDURE Wait(port: INTEGER);
  CODE {SYSTEM.i386}
    IN AL, DX ; don't END here
  END Wait;
  PROCEDURE ^ Fill(VAR bytes: ARRAY OF S.BYTE);

  PROCEDURE (t: Tree) Show*;
  BEGIN t.Show^; t.Reset
  END Show;

  PROCEDURE (t: Tree) Tidy(unrelated: BOOLEAN); END Tidy;

  PROCEDURE *Handle(VAR d: Lib.NodeDesc; rows: ARRAY OF ARRAY OF SET): LONGINT;
  BEGIN
    IF d IS TreeDesc THEN d(TreeDesc).secret := NIL END;
    Fill(d);
    RETURN LEN(rows, 1)
  END Handle;

  PROCEDURE Fill(VAR bytes: ARRAY OF S.BYTE);
  BEGIN bytes[0] := letter; bytes[1] := -1
  END Fill;

BEGIN
  NEW(t); n := t; any := n; t := any(Tree); step := walk;
  WITH n: Tree DO n.secret := n | any: Lib.Node DO any.Show ELSE END;
  NEW(grid, 2, 3); INCL(grid[0, 1], 31); l := Handle(t^, grid^); x := l / 2;
  Lib.root.key := Lib.fixed; Lib.root.next.key := 0; Lib.open := 1;
  s := name; s := 41X; ch := letter; COPY(name, s);
  IF (s < name) OR (ch = letter) OR (n # t) OR (step = NIL) THEN HALT(1) END;
  FOR i := 9 TO 0 BY -3 DO
    CASE s[i] OF | "a".."f", 0X: INC(l, i) | "g": ELSE END
  END;
  LOOP REPEAT EXIT UNTIL TRUE END;
  INCL(S.VAL(SET, l), 0); S.GETREG(S.EAX, l); S.PORTOUT(60H, ch); S.MOVE(S.ADR(raw), Pid(), SIZE(Raw))
END Valid.

Valid.Run ~ what follows the end isn't Oberon

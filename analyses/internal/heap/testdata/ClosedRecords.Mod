MODULE ClosedRecords;
  (* Record and array variables are objects too, and so are those inside others. *)
  TYPE
    T* = POINTER TO TDesc; TDesc* = RECORD END;
    A = POINTER TO ADesc; ADesc = RECORD (TDesc) END;
    B = POINTER TO BDesc; BDesc = RECORD (TDesc) END;
    Box = RECORD item: T END;
    Wide = RECORD (Box) END;
    Pair = RECORD left, right: Box END;
  VAR one, two, three, copy: Box; wide: Wide; pair, twin: Pair; as, bs: ARRAY 2 OF T; x: T;

  PROCEDURE NewA(): T; VAR a: A; BEGIN NEW(a); RETURN a END NewA;
  PROCEDURE NewB(): T; VAR b: B; BEGIN NEW(b); RETURN b END NewB;

  PROCEDURE Set(VAR box: Box; x: T); BEGIN box.item := x END Set;
  PROCEDURE Item(box: Box): T; BEGIN RETURN box.item END Item;
  PROCEDURE Fill(VAR all: ARRAY OF T; x: T); BEGIN all[0] := x END Fill;

  PROCEDURE Tag(VAR box: Box);
  BEGIN IF box IS Wide THEN END (* is Box *)
  END Tag;

  PROCEDURE Project(box: Box); BEGIN Tag(box) END Project;

  PROCEDURE Write*;
  BEGIN
    Set(one, NewA()); Set(two, NewB()); Set(three, NewA()); three := two; Project(wide);
    Set(pair.left, NewA()); Set(pair.right, NewB()); twin := pair; copy := twin.right;
    Fill(as, NewA()); Fill(bs, NewB())
  END Write;

  PROCEDURE Read*;
  BEGIN
    x := Item(one); IF x IS A THEN END; (* is A, NIL *)
    x := three.item; IF x IS A THEN END; (* is A, B, NIL *)
    x := twin.left.item; IF x IS A THEN END; (* is A, NIL *)
    x := copy.item; IF x IS A THEN END; (* is B, NIL *)
    x := bs[1]; IF x IS A THEN END (* is B, NIL *)
  END Read;
END ClosedRecords.

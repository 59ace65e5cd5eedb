MODULE ClosedCalls;
  (* What a callee finds out about an argument or its fields comes back, if it is still the argument. *)
  IMPORT In;
  TYPE
    T* = POINTER TO TDesc; TDesc* = RECORD END;
    A = POINTER TO ADesc; ADesc = RECORD (TDesc) END;
    B = POINTER TO BDesc; BDesc = RECORD (TDesc) END;
    Box = POINTER TO RECORD item: T END;
  VAR g: T; shared: Box;

  PROCEDURE NewA(): T; VAR a: A; BEGIN NEW(a); RETURN a END NewA;
  PROCEDURE NewB(): T; VAR b: B; BEGIN NEW(b); RETURN b END NewB;

  PROCEDURE Any(): T;
    VAR n: INTEGER;
  BEGIN In.Int(n); IF n = 0 THEN RETURN NewA() END; RETURN NewB()
  END Any;

  PROCEDURE (t: T) IsB(): BOOLEAN; BEGIN RETURN FALSE END IsB;
  PROCEDURE (b: B) IsB(): BOOLEAN; BEGIN RETURN TRUE END IsB;

  PROCEDURE IsA(p: T): BOOLEAN; BEGIN RETURN p IS A END IsA;
  PROCEDURE IsNoA(p: T): BOOLEAN; BEGIN RETURN ~IsA(p) END IsNoA;
  PROCEDURE OtherIsA(p: T): BOOLEAN; BEGIN p := Any(); RETURN p IS A END OtherIsA;
  PROCEDURE WasA(p: T): BOOLEAN; BEGIN g := Any(); RETURN p IS A END WasA;
  PROCEDURE Demand(p: T); BEGIN ASSERT(p IS A) END Demand;
  PROCEDURE HoldsA(box: Box): BOOLEAN; BEGIN RETURN box.item IS A END HoldsA;
  PROCEDURE Renew(): Box; VAR box: Box; BEGIN NEW(box); box.item := Any(); RETURN box END Renew;
  PROCEDURE HeldA(box: Box): BOOLEAN; BEGIN shared := Renew(); RETURN box.item IS A END HeldA;

  PROCEDURE Use(box: Box);
  BEGIN IF box.item IS A THEN END (* is A *)
  END Use;

  PROCEDURE Do*;
    VAR p: T; box: Box;
  BEGIN
    p := Any();
    IF IsA(p) THEN IF p IS A THEN END END; (* is A *)
    IF IsNoA(p) THEN IF p IS A THEN END END; (* is B *)
    IF p.IsB() THEN IF p IS A THEN END END; (* is B *)
    IF OtherIsA(p) THEN IF p IS A THEN END END; (* is A, B *)
    g := Any();
    IF WasA(g) THEN IF g IS A THEN END END; (* is A, B *)
    box := Renew(); shared := Renew();
    IF box.item IS A THEN Use(box) END;
    IF HoldsA(box) THEN IF box.item IS A THEN END END; (* is A *)
    IF HeldA(shared) THEN IF shared.item IS A THEN END END; (* is A, B *)
    Demand(p); IF p IS A THEN END (* is A *)
  END Do;
END ClosedCalls.

MODULE ClosedCopies;
  (* A test of a copy, or of an equal pointer, tells about the original while neither changes. *)
  IMPORT In;
  TYPE
    T* = POINTER TO TDesc; TDesc* = RECORD END;
    A = POINTER TO ADesc; ADesc = RECORD (TDesc) END;
    B = POINTER TO BDesc; BDesc = RECORD (TDesc) END;
  VAR g: T; box: POINTER TO RECORD item: T END;

  PROCEDURE NewA(): T; VAR a: A; BEGIN NEW(a); RETURN a END NewA;
  PROCEDURE NewB(): T; VAR b: B; BEGIN NEW(b); RETURN b END NewB;

  PROCEDURE Any(): T;
    VAR n: INTEGER;
  BEGIN In.Int(n); IF n = 0 THEN RETURN NewA() END; RETURN NewB()
  END Any;

  PROCEDURE Change; BEGIN g := Any() END Change;

  PROCEDURE Alias(VAR v: T);
    VAR q: T;
  BEGIN
    q := g; v := Any();
    IF q IS A THEN IF g IS A THEN END END (* is A, B *)
  END Alias;

  PROCEDURE Do*;
    VAR p, q, r: T;
  BEGIN
    p := Any(); q := p; r := q;
    IF r IS A THEN IF p IS A THEN END END; (* is A *)
    IF p IS A THEN ELSIF r IS A THEN END; (* is B *)
    p := Any(); q := p; p := Any();
    IF q IS A THEN IF p IS A THEN END END; (* is A, B *)
    g := Any(); q := g; Change;
    IF q IS A THEN IF g IS A THEN END END; (* is A, B *)
    NEW(box); box.item := Any(); q := box.item;
    IF q IS A THEN IF box.item IS A THEN END END; (* is A *)
    p := Any(); q := p; IF g = NIL THEN ELSIF g IS A THEN q := Any() END;
    IF q IS A THEN IF p IS A THEN END END; (* is A, B *)
    p := Any(); q := NewA();
    IF p = q THEN IF p IS A THEN END END; (* is A *)
    IF p # q THEN IF p IS A THEN END END; (* is A, B *)
    q := Any();
    IF (p = q) & (q IS B) THEN IF p IS A THEN END END; (* is B *)
    Alias(g)
  END Do;
END ClosedCopies.

MODULE ClosedFlags;
  (* A truth value stands for a test while neither it nor the pointer changes. *)
  IMPORT In;
  TYPE
    T* = POINTER TO TDesc; TDesc* = RECORD END;
    A = POINTER TO ADesc; ADesc = RECORD (TDesc) END;
    B = POINTER TO BDesc; BDesc = RECORD (TDesc) END;
  VAR g: T; known, passed: BOOLEAN;

  PROCEDURE NewA(): T; VAR a: A; BEGIN NEW(a); RETURN a END NewA;
  PROCEDURE NewB(): T; VAR b: B; BEGIN NEW(b); RETURN b END NewB;

  PROCEDURE Any(): T;
    VAR n: INTEGER;
  BEGIN In.Int(n); IF n = 0 THEN RETURN NewA() END; RETURN NewB()
  END Any;

  PROCEDURE Set(VAR b: BOOLEAN); BEGIN b := TRUE END Set;
  PROCEDURE Change; BEGIN g := Any() END Change;

  PROCEDURE Hidden(VAR b: BOOLEAN);
  BEGIN
    g := Any(); passed := g IS A; b := TRUE;
    IF passed THEN IF g IS A THEN END END (* is A, B *)
  END Hidden;

  PROCEDURE Do*;
    VAR p: T; b, c: BOOLEAN;
  BEGIN
    p := Any(); b := p IS A; c := ~b;
    IF b THEN IF p IS A THEN END END; (* is A *)
    IF c THEN IF p IS A THEN END END; (* is B *)
    p := Any(); b := FALSE;
    WHILE ~b DO IF p IS A THEN b := TRUE ELSE p := Any() END END;
    IF p IS A THEN END; (* is A *)
    p := Any(); b := p IS A; p := Any();
    IF b THEN IF p IS A THEN END END; (* is A, B *)
    b := p IS A; Set(b);
    IF b THEN IF p IS A THEN END END; (* is A, B *)
    b := (p IS A) OR (g = NIL);
    IF b THEN IF p IS A THEN END END; (* is A, B *)
    g := Any(); known := g IS A;
    IF known THEN IF g IS A THEN END END; (* is A *)
    Change;
    IF known THEN IF g IS A THEN END END; (* is A, B *)
    Hidden(passed)
  END Do;
END ClosedFlags.

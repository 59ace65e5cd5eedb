MODULE ClosedOrder;
  TYPE
    A = POINTER TO RA; RA = RECORD next: A END;
    B = POINTER TO RB; RB = RECORD (RA) END;
    C = POINTER TO RC; RC = RECORD (RA) END;
  VAR g: A; b: B; c: C; yes: BOOLEAN;

  PROCEDURE ToB(): INTEGER; BEGIN g := b; RETURN 0 END ToB;
  PROCEDURE ToC(): INTEGER; BEGIN g := c; RETURN 0 END ToC;

  PROCEDURE Early(x: A; n: INTEGER);
  BEGIN yes := x IS B (* is B, C *)
  END Early;

  PROCEDURE Uninitialised;
    VAR x: A;
  BEGIN yes := x IS B (* is A, B, C, NIL *)
  END Uninitialised;

BEGIN
  NEW(b); NEW(c);
  g := b; Early(g, ToC());
  g := b; IF ToB() + ToC() = 0 THEN yes := g IS B END; (* is B, C *)
  IF (ToB() = 0) & (ToC() = 0) THEN yes := g IS B END; (* is C *)
  Uninitialised
END ClosedOrder.

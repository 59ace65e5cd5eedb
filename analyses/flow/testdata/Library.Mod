MODULE Library;
  TYPE
    A* = POINTER TO RA; RA* = RECORD open*, shown-, hidden: A END;
    B = POINTER TO RB; RB = RECORD (RA) END;
    Action* = PROCEDURE (a: A);
  VAR yes: BOOLEAN; private: Action; steady: A;

  PROCEDURE Escapes(a: A);
  BEGIN yes := a IS B (* is A, B, NIL, unseen extension of A *)
  END Escapes;

  PROCEDURE Stays(a: A);
  BEGIN yes := a IS B (* is B *)
  END Stays;

  PROCEDURE Give*(): Action;
  BEGIN RETURN Escapes
  END Give;

  PROCEDURE Use*(a: A; client: Action);
    VAR b: B;
  BEGIN
    NEW(b); private(b);
    a.open := b; a.shown := b; a.hidden := b;
    client(a);
    yes := a.open IS B; (* is A, B, NIL, unseen extension of A *)
    yes := a.shown IS B; (* is B, NIL *)
    yes := a.hidden IS B; (* is B, NIL *)
    yes := steady IS B (* is A *)
  END Use;

BEGIN private := Stays; NEW(steady)
END Library.

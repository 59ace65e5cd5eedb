MODULE Alias;
  (* Store may write through v to any variable that is passed somewhere, but no B ever gets to g. *)
  TYPE A = POINTER TO RA; RA = RECORD END; B = POINTER TO RB; RB = RECORD (RA) END;
  VAR g, h: A;

  PROCEDURE Make(VAR v: A);
  BEGIN NEW(v)
  END Make;

  PROCEDURE Store(VAR v: A);
    VAR b: B;
  BEGIN
    NEW(b); NEW(g); v := b;
    IF g IS B THEN HALT(1) END
  END Store;

BEGIN Make(g); Store(h)
END Alias.

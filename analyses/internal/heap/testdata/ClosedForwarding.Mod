MODULE ClosedForwarding;
  (* A handler that moves its parameter on to another object still starts with its own. *)
  TYPE
    T = POINTER TO TDesc;
    TDesc = RECORD handle, crossed: PROCEDURE (o: T); next: T END;
    A = POINTER TO ADesc; ADesc = RECORD (TDesc) END;
    B = POINTER TO BDesc; BDesc = RECORD (TDesc) END;
  VAR all: T;

  PROCEDURE Forward(o: T);
  BEGIN
    IF o IS A THEN END; (* is A *)
    o := o.next;
    IF o IS A THEN END; (* is B, NIL *)
    o.handle(o)
  END Forward;

  PROCEDURE Walk(o: T);
  BEGIN
    WHILE o # NIL DO
      IF o IS A THEN END; (* is A, B *)
      o := o.next
    END
  END Walk;

  PROCEDURE Other(o: T); END Other;

  PROCEDURE Make*;
    VAR a: A; b: B;
  BEGIN
    NEW(b); b.handle := Other; b.crossed := Other; all := b;
    NEW(a); a.handle := Forward; a.crossed := Walk; a.next := b; all := a
  END Make;

  PROCEDURE Send*; BEGIN all.handle(all); all.crossed(all) END Send;
END ClosedForwarding.

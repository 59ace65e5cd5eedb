MODULE ClosedHandlers;
  (* A handler gets the objects that it is installed in, unless it is copied or called on another. *)
  TYPE
    T = POINTER TO TDesc;
    Handler = PROCEDURE (o: T);
    Methods = POINTER TO RECORD draw: Handler END;
    TDesc = RECORD handle, copied, crossed: Handler; do: Methods; data, next: T END;
    A = POINTER TO ADesc; ADesc = RECORD (TDesc) END;
    B = POINTER TO BDesc; BDesc = RECORD (TDesc) END;
  VAR all: T; forA, forB: Methods;

  PROCEDURE Own(o: T); BEGIN IF o IS A THEN END END Own; (* is A *)
  PROCEDURE InTable(o: T); BEGIN IF o IS A THEN END END InTable; (* is A *)
  PROCEDURE Copied(o: T); BEGIN IF o IS A THEN END END Copied; (* is A, B *)
  PROCEDURE Crossed(o: T); BEGIN IF o IS A THEN END END Crossed; (* is A, B *)
  PROCEDURE Other(o: T); END Other;

  PROCEDURE Init(o: T; handle: Handler; do: Methods);
  BEGIN o.handle := handle; o.do := do; o.next := all; all := o
  END Init;

  PROCEDURE Make*;
    VAR a: A; b: B;
  BEGIN
    NEW(a); Init(a, Own, forA); a.copied := Copied; a.crossed := Crossed;
    NEW(b); Init(b, Other, forB); b.copied := a.copied; b.crossed := Other
  END Make;

  PROCEDURE Broadcast*;
    VAR o: T;
  BEGIN
    o := all;
    WHILE o # NIL DO o.handle(o); o.do.draw(o); o.copied(o); all.crossed(o); o := o.next END
  END Broadcast;

BEGIN NEW(forA); forA.draw := InTable; NEW(forB); forB.draw := Other
END ClosedHandlers.

MODULE ClosedInheritance;
  (* A method that is replaced in a fresh copy of a table is not inherited, unless something may see it first. *)
  TYPE
    T = POINTER TO TDesc;
    Method = PROCEDURE (o: T);
    Methods = POINTER TO RECORD replaced, inherited, sometimes, read, late, again: Method END;
    TDesc = RECORD do: Methods; next: T END;
    A = POINTER TO ADesc; ADesc = RECORD (TDesc) END;
    B = POINTER TO BDesc; BDesc = RECORD (TDesc) END;
  VAR all: T; forA: Methods; n: INTEGER;

  PROCEDURE Replaced(o: T); BEGIN IF o IS A THEN END END Replaced; (* is A *)
  PROCEDURE Inherited(o: T); BEGIN IF o IS A THEN END END Inherited; (* is A, B *)
  PROCEDURE Sometimes(o: T); BEGIN IF o IS A THEN END END Sometimes; (* is A, B *)
  PROCEDURE Read(o: T); BEGIN IF o IS A THEN END END Read; (* is A, B *)
  PROCEDURE Late(o: T); BEGIN IF o IS A THEN END END Late; (* is A, B *)
  PROCEDURE Other(o: T); END Other;

  PROCEDURE Broadcast*;
    VAR o: T;
  BEGIN
    o := all;
    WHILE o # NIL DO
      o.do.replaced(o); o.do.inherited(o); o.do.sometimes(o); o.do.again(o); o.do.late(o); o := o.next
    END
  END Broadcast;

  PROCEDURE Make*;
    VAR a: A; b: B; do: Methods;
  BEGIN
    NEW(a); a.do := forA; a.next := all; all := a;
    NEW(do); do^ := forA^;
    do.replaced := Other;
    IF n > 0 THEN do.sometimes := Other END;
    do.again := do.read; do.read := Other;
    NEW(b); b.do := do; b.next := all; all := b; Broadcast;
    do.late := Other
  END Make;

BEGIN
  NEW(forA); forA.replaced := Replaced; forA.inherited := Inherited; forA.sometimes := Sometimes;
  forA.read := Read; forA.again := Read; forA.late := Late
END ClosedInheritance.

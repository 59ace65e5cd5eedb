MODULE ClosedCopies;
  (* A procedure and its data stay together when one of them goes through a variable on the way to the call. *)
  IMPORT In;
  TYPE
    T = POINTER TO TDesc; TDesc = RECORD END;
    A = POINTER TO ADesc; ADesc = RECORD (TDesc) END;
    B = POINTER TO BDesc; BDesc = RECORD (TDesc) END;
    Work = PROCEDURE (data: T);
    Table = POINTER TO TableDesc; TableDesc = RECORD work: Work END;
    Task = POINTER TO TaskDesc;
    TaskDesc = RECORD
      do: Table; data: T; next: Task;
      copied, given, moved, swapped, joined, looped: Work;
      counted, raced: PROCEDURE (data: T; n: INTEGER)
    END;
  VAR a: A; b: B; current: Task; n: INTEGER;

  PROCEDURE Copied(data: T); BEGIN IF data IS A THEN END END Copied; (* is A *)
  PROCEDURE Given(data: T); BEGIN IF data IS A THEN END END Given; (* is A *)
  PROCEDURE Listed(data: T); BEGIN IF data IS A THEN END END Listed; (* is A *)
  PROCEDURE Moved(data: T); BEGIN IF data IS A THEN END END Moved; (* is A, B *)
  PROCEDURE Swapped(data: T); BEGIN IF data IS A THEN END END Swapped; (* is A, B *)
  PROCEDURE Joined(data: T); BEGIN IF data IS A THEN END END Joined; (* is A, B *)
  PROCEDURE Looped(data: T); BEGIN IF data IS A THEN END END Looped; (* is A, B *)
  PROCEDURE Other(data: T); END Other;
  PROCEDURE Counted(data: T; n: INTEGER); BEGIN IF data IS A THEN END END Counted; (* is A *)
  PROCEDURE Raced(data: T; n: INTEGER); BEGIN IF data IS A THEN END END Raced; (* is A, B *)
  PROCEDURE Ignore(data: T; n: INTEGER); END Ignore;

  PROCEDURE Advance; BEGIN current := current.next END Advance;
  PROCEDURE Count(): INTEGER; BEGIN INC(n); RETURN n END Count;
  PROCEDURE Skip(): INTEGER; BEGIN Advance; RETURN 0 END Skip;

  PROCEDURE Together*;
    VAR t: Task; work: Work; data: T; do: Table;
  BEGIN
    t := current;
    work := t.copied; IF work # NIL THEN work(t.data) END;
    data := t.data; t.given(data);
    do := t.do; do.work(t.data);
    current.counted(current.data, Count())
  END Together;

  PROCEDURE Apart*;
    VAR t: Task; work: Work; data: T;
  BEGIN
    t := current; work := t.moved; t := t.next; work(t.data);
    data := current.data; Advance; current.swapped(data);
    current.raced(current.data, Skip());
    In.Int(n); IF n > 0 THEN data := t.next.data ELSE data := t.data END; t.joined(data);
    data := t.data; REPEAT t.looped(data); t := t.next; In.Int(n) UNTIL n = 0
  END Apart;

  PROCEDURE Make;
    VAR t, u: Task; do: Table;
  BEGIN
    NEW(a); NEW(t); t.data := a; NEW(do); do.work := Listed; t.do := do;
    t.copied := Copied; t.given := Given; t.moved := Moved; t.swapped := Swapped; t.joined := Joined;
    t.looped := Looped; t.counted := Counted; t.raced := Raced;
    NEW(b); NEW(u); u.data := b; NEW(do); do.work := Other; u.do := do;
    u.copied := Other; u.given := Other; u.moved := Other; u.swapped := Other; u.joined := Other;
    u.looped := Other; u.counted := Ignore; u.raced := Ignore;
    t.next := u; u.next := t; current := t
  END Make;

BEGIN Make
END ClosedCopies.

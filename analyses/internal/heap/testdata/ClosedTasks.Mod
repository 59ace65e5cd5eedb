MODULE ClosedTasks;
  (* A procedure and its data belong together. A field is not NIL if it is set before the object is known. *)
  IMPORT In;
  TYPE
    T* = POINTER TO TDesc; TDesc* = RECORD END;
    A = POINTER TO ADesc; ADesc = RECORD (TDesc) END;
    B = POINTER TO BDesc; BDesc = RECORD (TDesc) END;
    Work = PROCEDURE (data: T);
    Task = POINTER TO TaskDesc; TaskDesc = RECORD work: Work; data: T; next: Task END;
  VAR tasks: Task; n: INTEGER;

  PROCEDURE NewA(): T; VAR a: A; BEGIN NEW(a); RETURN a END NewA;
  PROCEDURE NewB(): T; VAR b: B; BEGIN NEW(b); RETURN b END NewB;

  PROCEDURE OnA(data: T); BEGIN IF data IS A THEN END END OnA; (* is A *)
  PROCEDURE OnB(data: T); BEGIN IF data IS A THEN END END OnB; (* is B *)
  PROCEDURE Sometimes(data: T); BEGIN IF data IS A THEN END END Sometimes; (* is A, NIL *)
  PROCEDURE Late(data: T); BEGIN IF data IS A THEN END END Late; (* is A, NIL *)

  PROCEDURE Init(t: Task; work: Work; data: T); BEGIN t.work := work; t.data := data END Init;
  PROCEDURE Add(t: Task); BEGIN t.next := tasks; tasks := t END Add;

  PROCEDURE Run*;
    VAR t: Task;
  BEGIN t := tasks; WHILE t # NIL DO t.work(t.data); t := t.next END
  END Run;

  PROCEDURE Make*;
    VAR t: Task;
  BEGIN
    NEW(t); t.work := OnA; t.data := NewA(); Add(t);
    NEW(t); Init(t, OnB, NewB()); Add(t);
    NEW(t); t.work := Sometimes; In.Int(n); IF n > 0 THEN t.data := NewA() END; Add(t);
    NEW(t); t.work := Late; Add(t); Run; t.data := NewA()
  END Make;
END ClosedTasks.

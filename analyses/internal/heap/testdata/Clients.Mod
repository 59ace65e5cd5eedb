MODULE Clients;
  (* A box that clients can get is theirs to fill; one that they cannot is not. *)
  TYPE
    T* = POINTER TO TDesc; TDesc* = RECORD END;
    A = POINTER TO ADesc; ADesc = RECORD (TDesc) END;
    B = POINTER TO BDesc; BDesc = RECORD (TDesc) END;
    Box* = POINTER TO RECORD item: T END;
    Open* = POINTER TO RECORD item*: T END;
  VAR hidden, returned, inside, passed: Box; private: Open; holder*: RECORD box*: Box END;
    notify*: PROCEDURE (box: Box);

  PROCEDURE NewA(): T; VAR a: A; BEGIN NEW(a); RETURN a END NewA;
  PROCEDURE NewB(): T; VAR b: B; BEGIN NEW(b); RETURN b END NewB;

  PROCEDURE Put*(box: Box; x: T); BEGIN box.item := x END Put;
  PROCEDURE New(): Box; VAR box: Box; BEGIN NEW(box); box.item := NewA(); RETURN box END New;
  PROCEDURE Get*(): Box; BEGIN RETURN returned END Get;
  PROCEDURE Tell*; BEGIN notify(passed) END Tell;

  PROCEDURE Read*;
  BEGIN
    IF hidden.item IS A THEN END; (* is A *)
    IF private.item IS A THEN END; (* is A *)
    IF returned.item IS A THEN END; (* is A, B, NIL, T, unseen extension of T *)
    IF inside.item IS A THEN END; (* is A, B, NIL, T, unseen extension of T *)
    IF passed.item IS A THEN END (* is A, B, NIL, T, unseen extension of T *)
  END Read;

BEGIN
  hidden := New(); returned := New(); inside := New(); passed := New(); Put(hidden, NewA());
  NEW(private); private.item := hidden.item;
  holder.box := inside
END Clients.

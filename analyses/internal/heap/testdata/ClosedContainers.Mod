MODULE ClosedContainers;
  (* Containers are told apart, until they share storage or are taken for each other. *)
  IMPORT In;
  TYPE
    T* = POINTER TO TDesc; TDesc* = RECORD END;
    A = POINTER TO ADesc; ADesc = RECORD (TDesc) END;
    B = POINTER TO BDesc; BDesc = RECORD (TDesc) END;
    Vector = POINTER TO RECORD items: POINTER TO ARRAY OF T END;
  VAR n: INTEGER;

  PROCEDURE NewA(): T; VAR a: A; BEGIN NEW(a); RETURN a END NewA;
  PROCEDURE NewB(): T; VAR b: B; BEGIN NEW(b); RETURN b END NewB;

  PROCEDURE NewVector(): Vector; VAR v: Vector; BEGIN NEW(v); NEW(v.items, 4); RETURN v END NewVector;
  PROCEDURE Put(v: Vector; x: T); BEGIN v.items[n] := x END Put;
  PROCEDURE At(v: Vector): T; BEGIN RETURN v.items[n] END At;
  PROCEDURE Get(v: Vector; VAR x: T); BEGIN x := v.items[n] END Get;
  PROCEDURE With(x: T): Vector; VAR v: Vector; BEGIN v := NewVector(); Put(v, x); RETURN v END With;
  PROCEDURE CopyItems(from: ARRAY OF T; VAR to: ARRAY OF T); BEGIN to[0] := from[0] END CopyItems;

  PROCEDURE Apart*;
    VAR v, w: Vector; x: T;
  BEGIN
    v := With(NewA()); w := With(NewB());
    x := At(v); IF x IS A THEN END; (* is A, NIL *)
    Get(w, x); IF x IS A THEN END (* is B, NIL *)
  END Apart;

  PROCEDURE SharedStorage*;
    VAR v, w: Vector; x: T;
  BEGIN
    v := With(NewA()); w := NewVector(); w.items := v.items; Put(w, NewB());
    x := At(v); IF x IS A THEN END (* is A, B, NIL *)
  END SharedStorage;

  PROCEDURE CopiedRecord*;
    VAR v, w: Vector; x: T;
  BEGIN
    v := With(NewA()); w := NewVector(); w^ := v^; Put(w, NewB());
    x := At(v); IF x IS A THEN END (* is A, B, NIL *)
  END CopiedRecord;

  PROCEDURE CopiedItems*;
    VAR v, w: Vector; x: T;
  BEGIN
    v := With(NewA()); w := With(NewB()); CopyItems(v.items^, w.items^);
    x := At(v); IF x IS A THEN END; (* is A, NIL *)
    x := At(w); IF x IS A THEN END (* is A, B, NIL *)
  END CopiedItems;

  PROCEDURE Either*;
    VAR v, w, u: Vector; x: T;
  BEGIN
    v := With(NewA()); w := NewVector();
    In.Int(n); IF n = 0 THEN u := v ELSE u := w END;
    Put(u, NewB());
    x := At(v); IF x IS A THEN END (* is A, B, NIL *)
  END Either;

  PROCEDURE SwappedInALoop*;
    VAR v, w, u: Vector; x: T;
  BEGIN
    v := With(NewA()); w := NewVector(); u := w;
    WHILE n > 0 DO Put(u, NewB()); u := v; DEC(n) END;
    x := At(v); IF x IS A THEN END (* is A, B, NIL *)
  END SwappedInALoop;
END ClosedContainers.

MODULE ClosedAddresses;
  (* A pointer that comes back from a number may lead to any object whose address was taken. *)
  IMPORT SYSTEM;
  TYPE
    T* = POINTER TO TDesc; TDesc* = RECORD END;
    A = POINTER TO ADesc; ADesc = RECORD (TDesc) END;
    B = POINTER TO BDesc; BDesc = RECORD (TDesc) END;
    Base = POINTER TO BaseDesc; BaseDesc = RECORD END;
    Box = POINTER TO RECORD (BaseDesc) item: T END;
    Safe = POINTER TO RECORD item: T END;
  VAR box: Box; base: Base; safe, other: Safe; address: LONGINT;

  PROCEDURE NewA(): T; VAR a: A; BEGIN NEW(a); RETURN a END NewA;
  PROCEDURE NewB(): T; VAR b: B; BEGIN NEW(b); RETURN b END NewB;

  PROCEDURE Read*;
  BEGIN
    IF box.item IS A THEN END; (* is A, B, NIL *)
    IF safe.item IS A THEN END (* is A, NIL *)
  END Read;

BEGIN
  NEW(box); NEW(safe); NEW(other); box.item := NewA(); safe.item := NewA(); other.item := NewB();
  address := SYSTEM.VAL(LONGINT, box); base := SYSTEM.VAL(Base, address); base(Box).item := NewB()
END ClosedAddresses.

MODULE ClosedIndexes;
  (* An index that several procedures name picks one element for as long as none of them may change it. *)
  IMPORT SYSTEM, In;
  TYPE
    A = POINTER TO RA; RA = RECORD END;
    B = POINTER TO RB; RB = RECORD (RA) END;
  VAR stack: ARRAY 3 OF A; a: A; b: B; yes: BOOLEAN; top, passed, cast, addressed, own, open*: INTEGER; kept: LONGINT;

  PROCEDURE Pop; BEGIN DEC(top) END Pop;
  PROCEDURE Look; BEGIN yes := top > 0 END Look;
  PROCEDURE Popped(): A; BEGIN DEC(top); RETURN b END Popped;

  PROCEDURE Global*;
  BEGIN
    In.Int(top); stack[top] := b; Look; yes := stack[top] IS B; (* is B *)
    Pop; yes := stack[top] IS B; (* is A, B, NIL *)
    stack[top] := Popped(); yes := stack[top] IS B (* is A, B, NIL *)
  END Global;

  PROCEDURE Captured*;
    VAR i: INTEGER;
    PROCEDURE Step; BEGIN INC(i) END Step;
  BEGIN
    i := 0; stack[i] := b; Look; yes := stack[i] IS B; (* is B *)
    Step; yes := stack[i] IS B (* is A, B, NIL *)
  END Captured;

  PROCEDURE Local*;
    VAR i: INTEGER;
  BEGIN i := 0; stack[i] := Popped(); yes := stack[i] IS B (* is B *)
  END Local;

  PROCEDURE UnderAnotherName(VAR k: INTEGER);
  BEGIN
    stack[passed] := b; k := 0; yes := stack[passed] IS B; (* is A, B, NIL *)
    stack[cast] := b; k := 0; yes := stack[cast] IS B (* is A, B, NIL *)
  END UnderAnotherName;

  PROCEDURE Aliases*;
    VAR address: LONGINT;
  BEGIN
    UnderAnotherName(passed); UnderAnotherName(SYSTEM.VAL(INTEGER, cast));
    address := SYSTEM.ADR(addressed);
    stack[addressed] := b; SYSTEM.PUT(address, top); yes := stack[addressed] IS B; (* is A, B, NIL *)
    stack[open] := b; yes := stack[open] IS B (* is A, B, NIL *)
  END Aliases;

  PROCEDURE Keep(VAR k: INTEGER); BEGIN kept := SYSTEM.ADR(k) END Keep;

  PROCEDURE ThroughKeptAddress*;
    VAR i: INTEGER;
  BEGIN i := 0; Keep(i); stack[i] := b; SYSTEM.PUT(kept, top); yes := stack[i] IS B (* is A, B, NIL *)
  END ThroughKeptAddress;

BEGIN
  NEW(a); NEW(b); stack[0] := a;
  UnderAnotherName(own); stack[own] := b; yes := stack[own] IS B; (* is B *)
  UnderAnotherName(own); yes := stack[own] IS B (* is A, B, NIL *)
END ClosedIndexes.

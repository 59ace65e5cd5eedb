MODULE ClosedFlags;
  (* What a test shows travels through truth values, for as long as neither they nor the pointer may change. *)
  IMPORT In;
  TYPE
    A = POINTER TO RA; RA = RECORD next: A END;
    B = POINTER TO RB; RB = RECORD (RA) END;
  VAR g: A; b: B; yes, round, copy, passed: BOOLEAN;

  PROCEDURE Any(): A;
    VAR a: A; n: INTEGER;
  BEGIN In.Int(n); IF n = 0 THEN NEW(a) ELSE a := b END; RETURN a
  END Any;

  PROCEDURE Show(value: BOOLEAN); END Show;
  PROCEDURE Force; BEGIN round := TRUE END Force;

  PROCEDURE Globals*;
    VAR a: A;
  BEGIN
    a := Any(); IF a IS B THEN round := TRUE ELSE round := FALSE END;
    copy := round; Show(copy);
    IF copy THEN yes := a IS B END; (* is B *)
    Force; IF round THEN yes := a IS B END (* is A, B *)
  END Globals;

  PROCEDURE Compared*;
    VAR a: A; found: BOOLEAN;
  BEGIN
    a := Any(); found := a IS B;
    IF found = TRUE THEN yes := a IS B END; (* is B *)
    IF found = FALSE THEN yes := a IS B END; (* is A *)
    IF found # FALSE THEN yes := a IS B END; (* is B *)
    IF found # TRUE THEN yes := a IS B END (* is A, B *)
  END Compared;

  PROCEDURE UnderAnotherName(VAR flag: BOOLEAN);
    VAR a: A;
  BEGIN a := Any(); passed := a IS B; flag := TRUE;
    IF passed THEN yes := a IS B END (* is A, B *)
  END UnderAnotherName;

  PROCEDURE IsRound(): BOOLEAN; BEGIN RETURN g IS B END IsRound;

  PROCEDURE WasRound(): BOOLEAN;
    VAR answer: BOOLEAN;
  BEGIN answer := g IS B; g := Any(); RETURN answer
  END WasRound;

  PROCEDURE OuterVariables*;
    VAR a: A;
    PROCEDURE Holds(): BOOLEAN; BEGIN RETURN a IS B END Holds;
  BEGIN
    g := Any(); IF IsRound() THEN yes := g IS B END; (* is B *)
    IF WasRound() THEN yes := g IS B END; (* is A, B *)
    a := Any(); IF Holds() THEN yes := a IS B END (* is B *)
  END OuterVariables;

  PROCEDURE Fetch(VAR a: A): BOOLEAN;
    VAR n: INTEGER;
  BEGIN In.Int(n); IF n = 0 THEN RETURN FALSE END; a := b; RETURN TRUE
  END Fetch;

  PROCEDURE Delivered*;
    VAR a: A;
  BEGIN
    WHILE Fetch(a) DO yes := a IS B END; (* is B *)
    yes := a IS B (* is A, B, NIL *)
  END Delivered;

BEGIN NEW(b); UnderAnotherName(passed)
END ClosedFlags.

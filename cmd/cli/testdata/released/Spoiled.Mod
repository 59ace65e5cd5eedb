MODULE Spoiled;
  TYPE A* = POINTER TO RA; RA* = RECORD END; B = POINTER TO RECORD (RA) n: INTEGER END;
  VAR a*: A; notify*: PROCEDURE;
  PROCEDURE Make*; VAR b: B; BEGIN NEW(b); a := b END Make;
  PROCEDURE Do*;
  BEGIN IF a IS B THEN notify;
    a(B).n := 0
  END END Do;
END Spoiled.

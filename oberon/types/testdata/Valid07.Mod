MODULE* Valid07;
  IMPORT SYSTEM;
  TYPE
    Shape = POINTER TO RECORD id: INTEGER END;
    Circle = POINTER TO RECORD (Shape) r: REAL END;
    Message = RECORD END; Move = RECORD (Message) dx: INTEGER END;
  VAR i: INTEGER; b: BYTE; s: Shape; short: ARRAY 4 OF CHAR; long: ARRAY 8 OF CHAR;

  PROCEDURE Twice(x: INTEGER): INTEGER;
    RETURN LSL(x, 1)
  END Twice;

  PROCEDURE Handle(m: Message; text: ARRAY OF CHAR): INTEGER;
  BEGIN
    CASE m OF Move: s.id := m.dx END;
    CASE s OF Circle: s.r := FLT(b); UNPK(s.r, i) END;
    short := text
    RETURN ORD(m IS Move)
  END Handle;

BEGIN
  WHILE i > 9 DO DEC(i) ELSIF i < 0 DO b := i; INC(b) END;
  long := short; i := SYSTEM.ADR($0F 80$) + SYSTEM.SIZE(Move)
END Valid07.

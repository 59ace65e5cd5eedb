MODULE Socks;
  TYPE
    Sock = POINTER TO S; S = RECORD END;
    Red = POINTER TO R;  R = RECORD (S) END;
    Blue = POINTER TO B; B = RECORD (S) END;
  VAR left, right: Sock; red: Red; blue: Blue; day: INTEGER;

BEGIN
  NEW(red); NEW(blue);
  IF ODD(day) THEN left := red; right := red ELSE left := blue; right := blue END;
  IF left IS Red THEN red := right(Red) END
END Socks.

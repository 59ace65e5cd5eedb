MODULE Nest;
  TYPE
    Box = POINTER TO B;   B = RECORD END;
    Large = POINTER TO L; L = RECORD (B) END;
    Small = POINTER TO S; S = RECORD (B) END;
  VAR last: Box; large: Large; small: Small; n: INTEGER;

  PROCEDURE Open(mine: Box);
  BEGIN
    last := mine;
    IF mine IS Large THEN
      Open(small);
      IF mine IS Large THEN INC(n) END;
      IF last IS Small THEN INC(n) END
    END
  END Open;

BEGIN NEW(large); NEW(small); Open(large)
END Nest.

MODULE Ladder;
  (* Each named test is decided by some analyses and not by others. *)
  IMPORT In;
  TYPE
    Shape = POINTER TO ShapeDesc; ShapeDesc = RECORD END;
    Circle = POINTER TO CircleDesc; CircleDesc = RECORD (ShapeDesc) END;
    Square = POINTER TO SquareDesc; SquareDesc = RECORD (ShapeDesc) END;
    Star = POINTER TO StarDesc; StarDesc = RECORD (ShapeDesc) END;
  VAR c: Circle; q: Square; a, b: Shape; n: INTEGER;

  PROCEDURE Same(s: Shape): Shape;
  BEGIN RETURN s
  END Same;

BEGIN
  NEW(c); NEW(q); In.Int(n);
  IF n = 0 THEN a := c; b := c ELSE a := q; b := q END;
  IF a IS Star THEN INC(n) END; (* uncreated *)
  IF a IS Circle THEN
    IF a IS Square THEN INC(n) END; (* repeated *)
    IF b IS Circle THEN INC(n) END (* correlated *)
  END;
  a := c;
  IF a IS Circle THEN INC(n) END; (* assigned *)
  a := Same(q);
  IF a IS Square THEN INC(n) END (* returned *)
END Ladder.

MODULE Saloon;
  TYPE
    Shape = POINTER TO S;  S = RECORD END;
    Circle = POINTER TO C; C = RECORD (S) END;
    Square = POINTER TO Q; Q = RECORD (S) END;
    Cowboy = POINTER TO W; W = RECORD END;
  VAR circle: Circle; cowboy: Cowboy;

  PROCEDURE (s: Shape) Draw; END Draw;
  PROCEDURE (c: Circle) Draw; END Draw;
  PROCEDURE (s: Square) Draw; END Draw;
  PROCEDURE (c: Cowboy) Draw; END Draw;

  PROCEDURE Show*(shape: Shape);
  BEGIN shape.Draw
  END Show;

BEGIN NEW(circle); NEW(cowboy); Show(circle)
END Saloon.

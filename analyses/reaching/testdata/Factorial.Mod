MODULE Factorial;
  VAR x, y, z: INTEGER;
BEGIN
  y := x;
  z := 1;
  WHILE y > 1 DO
    z := z * y;
    y := y - 1
  END;
  y := 0
END Factorial.

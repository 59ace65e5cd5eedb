MODULE Queens;
  (* Counts the ways to place n queens on an n by n board so that none attacks another. Each queen
     owns a column and knows her left neighbour; she asks it to move when she runs out of rows. *)
  IMPORT Out;

  TYPE
    (* A Column that is no Queen is the left edge. It has one arrangement, the empty one. *)
    Column = POINTER TO ColumnDesc;
    ColumnDesc = RECORD END;

    Queen = POINTER TO QueenDesc;
    QueenDesc = RECORD (ColumnDesc)
      row, column, rows: INTEGER;
      neighbour: Column
    END;

  VAR failures: INTEGER;

  (* First and Next arrange a column and those to its left, and tell whether they could. *)
  PROCEDURE (c: Column) First (): BOOLEAN;
  BEGIN RETURN TRUE
  END First;

  PROCEDURE (c: Column) Next (): BOOLEAN;
  BEGIN RETURN FALSE
  END Next;

  PROCEDURE (c: Column) Attacks (row, column: INTEGER): BOOLEAN;
  BEGIN RETURN FALSE
  END Attacks;

  PROCEDURE (q: Queen) Attacks (row, column: INTEGER): BOOLEAN;
  BEGIN RETURN (row = q.row) OR (ABS(row - q.row) = column - q.column) OR q.neighbour.Attacks(row, column)
  END Attacks;

  PROCEDURE (q: Queen) Next (): BOOLEAN;
  BEGIN
    REPEAT INC(q.row) UNTIL (q.row > q.rows) OR ~q.neighbour.Attacks(q.row, q.column);
    IF q.row <= q.rows THEN RETURN TRUE END;
    q.row := 0;
    RETURN q.neighbour.Next() & q.Next()
  END Next;

  PROCEDURE (q: Queen) First (): BOOLEAN;
  BEGIN q.row := 0; RETURN q.neighbour.First() & q.Next()
  END First;

  PROCEDURE IsPeaceful (c: Column): BOOLEAN;
  BEGIN
    WHILE (c IS Queen) & ~c(Queen).neighbour.Attacks(c(Queen).row, c(Queen).column) DO
      c := c(Queen).neighbour
    END;
    RETURN ~(c IS Queen)
  END IsPeaceful;

  (* The rows from left to right, as the digits of a number. *)
  PROCEDURE Digits (c: Column): LONGINT;
  BEGIN
    IF c IS Queen THEN RETURN Digits(c(Queen).neighbour) * 10 + c(Queen).row ELSE RETURN 0 END
  END Digits;

  (* Returns the last column. *)
  PROCEDURE NewBoard (size: INTEGER): Column;
    VAR last: Column; q: Queen; column: INTEGER;
  BEGIN
    NEW(last);
    FOR column := 1 TO size DO
      NEW(q); q.row := 0; q.column := column; q.rows := size; q.neighbour := last;
      last := q
    END;
    RETURN last
  END NewBoard;

  PROCEDURE Check (size, count: INTEGER; firstSolution: LONGINT);
    VAR last: Column; found: BOOLEAN; solutions: INTEGER;
  BEGIN
    last := NewBoard(size); solutions := 0;
    found := last.First();
    IF found & (Digits(last) # firstSolution) THEN INC(failures) END;
    WHILE found DO
      IF IsPeaceful(last) THEN INC(solutions) END;
      found := last.Next()
    END;
    IF solutions # count THEN INC(failures) END
  END Check;

BEGIN
  failures := 0;
  Check(3, 0, 0);
  Check(4, 2, 2413);
  Check(6, 4, 246135);
  Check(8, 92, 15863724);
  IF failures = 0 THEN Out.Int(1, 0) ELSE Out.Int(0, 0) END;
  Out.Ln
END Queens.

MODULE SelfMade;
  (* Only Odd.Step makes an Odd, and only an Odd selects Odd.Step. *)
  TYPE
    Plain = POINTER TO PlainDesc; PlainDesc = RECORD END;
    Odd = POINTER TO OddDesc; OddDesc = RECORD (PlainDesc) END;

  VAR p: Plain; i: INTEGER;

  PROCEDURE (self: Plain) Step;
  END Step;

  PROCEDURE (self: Odd) Step;
    VAR odd: Odd;
  BEGIN NEW(odd); p := odd
  END Step;

BEGIN
  NEW(p);
  FOR i := 1 TO 2 DO p.Step END
END SelfMade.

MODULE Work;
  IMPORT In;
  VAR answer: INTEGER;

  PROCEDURE work(a1: INTEGER): INTEGER;
    VAR b1, ret: INTEGER;
  BEGIN
    IF a1 # 0 THEN b1 := a1; ret := work(b1) END;
    RETURN a1
  END work;

  PROCEDURE print(): INTEGER;
    VAR n: INTEGER;
  BEGIN In.Int(n); RETURN n
  END print;

  PROCEDURE main(): INTEGER;
    VAR t, b1, ret: INTEGER;
  BEGIN
    t := 0; b1 := 0; ret := 0;
    IF t # 0 THEN ret := print() END;
    b1 := t;
    ret := work(b1);
    RETURN 1 - ret
  END main;

BEGIN answer := main()
END Work.

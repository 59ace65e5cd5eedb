MODULE Peano;
  (* The integers as chains of objects that end in zero. Built-in integers serve only the checks. *)
  IMPORT Out;

  TYPE
    (* A Number that is neither Positive nor Negative is zero. *)
    Number = POINTER TO NumberDesc;
    NumberDesc = RECORD END;

    Positive = POINTER TO PositiveDesc;
    PositiveDesc = RECORD (NumberDesc) lower: Number END;

    Negative = POINTER TO NegativeDesc;
    NegativeDesc = RECORD (NumberDesc) higher: Number END;

  VAR zero, three, five: Number; failures: INTEGER;

  PROCEDURE (a: Number) Next (): Number;
    VAR p: Positive;
  BEGIN NEW(p); p.lower := a; RETURN p
  END Next;

  PROCEDURE (a: Number) Previous (): Number;
    VAR n: Negative;
  BEGIN NEW(n); n.higher := a; RETURN n
  END Previous;

  PROCEDURE (a: Number) Negated (): Number;
  BEGIN RETURN a
  END Negated;

  PROCEDURE (a: Number) Plus (b: Number): Number;
  BEGIN RETURN b
  END Plus;

  PROCEDURE (a: Number) Minus (b: Number): Number;
  BEGIN RETURN a.Plus(b.Negated())
  END Minus;

  PROCEDURE (a: Number) Times (b: Number): Number;
  BEGIN RETURN a
  END Times;

  PROCEDURE (a: Number) Value (): INTEGER;
  BEGIN RETURN 0
  END Value;

  PROCEDURE (a: Positive) Previous (): Number;
  BEGIN RETURN a.lower
  END Previous;

  PROCEDURE (a: Positive) Negated (): Number;
    VAR n: Number;
  BEGIN n := a.lower.Negated(); RETURN n.Previous()
  END Negated;

  PROCEDURE (a: Positive) Plus (b: Number): Number;
  BEGIN RETURN a.lower.Plus(b.Next())
  END Plus;

  PROCEDURE (a: Positive) Times (b: Number): Number;
  BEGIN RETURN b.Plus(a.lower.Times(b))
  END Times;

  PROCEDURE (a: Positive) Value (): INTEGER;
  BEGIN RETURN a.lower.Value() + 1
  END Value;

  PROCEDURE (a: Negative) Next (): Number;
  BEGIN RETURN a.higher
  END Next;

  PROCEDURE (a: Negative) Negated (): Number;
    VAR n: Number;
  BEGIN n := a.higher.Negated(); RETURN n.Next()
  END Negated;

  PROCEDURE (a: Negative) Plus (b: Number): Number;
  BEGIN RETURN a.higher.Plus(b.Previous())
  END Plus;

  PROCEDURE (a: Negative) Times (b: Number): Number;
    VAR n: Number;
  BEGIN n := a.higher.Times(b); RETURN n.Minus(b)
  END Times;

  PROCEDURE (a: Negative) Value (): INTEGER;
  BEGIN RETURN a.higher.Value() - 1
  END Value;

  PROCEDURE IsZero (a: Number): BOOLEAN;
  BEGIN RETURN ~(a IS Positive) & ~(a IS Negative)
  END IsZero;

  PROCEDURE Equal (a, b: Number): BOOLEAN;
  BEGIN
    IF a IS Positive THEN RETURN (b IS Positive) & Equal(a(Positive).lower, b(Positive).lower)
    ELSIF a IS Negative THEN RETURN (b IS Negative) & Equal(a(Negative).higher, b(Negative).higher)
    ELSE RETURN IsZero(b)
    END
  END Equal;

  PROCEDURE Below (a, b: Number): BOOLEAN;
    VAR difference: Number;
  BEGIN difference := a.Minus(b); RETURN difference IS Negative
  END Below;

  PROCEDURE Abs (a: Number): Number;
  BEGIN
    IF a IS Negative THEN RETURN a.Negated() ELSE RETURN a END
  END Abs;

  (* The procedures from here on are for natural numbers. *)

  PROCEDURE Divide (a, b: Number; VAR quotient, remainder: Number);
  BEGIN
    quotient := zero; remainder := a;
    WHILE ~Below(remainder, b) DO remainder := remainder.Minus(b); quotient := quotient.Next() END
  END Divide;

  PROCEDURE Gcd (a, b: Number): Number;
    VAR quotient, remainder: Number;
  BEGIN
    WHILE b IS Positive DO Divide(a, b, quotient, remainder); a := b; b := remainder END;
    RETURN a
  END Gcd;

  PROCEDURE Power (a, exponent: Number): Number;
    VAR product: Number;
  BEGIN
    product := zero.Next();
    WHILE exponent IS Positive DO product := a.Times(product); exponent := exponent(Positive).lower END;
    RETURN product
  END Power;

  PROCEDURE Factorial (a: Number): Number;
  BEGIN
    IF a IS Positive THEN RETURN a.Times(Factorial(a(Positive).lower)) ELSE RETURN a.Next() END
  END Factorial;

  PROCEDURE Numeral (value: INTEGER): Number;
    VAR n: Number;
  BEGIN
    n := zero;
    WHILE value > 0 DO n := n.Next(); DEC(value) END;
    RETURN n
  END Numeral;

  PROCEDURE Expect (fact: BOOLEAN);
  BEGIN
    IF ~fact THEN INC(failures) END
  END Expect;

  PROCEDURE ExpectValue (n: Number; value: INTEGER);
  BEGIN Expect(n.Value() = value)
  END ExpectValue;

  PROCEDURE CheckSigns;
    VAR minusThree, minusFive: Number;
  BEGIN
    minusThree := three.Negated(); minusFive := five.Negated();
    ExpectValue(three.Minus(five), -2);
    ExpectValue(minusThree.Times(five), -15);
    ExpectValue(Abs(three.Minus(five)), 2);
    Expect(Equal(minusFive.Times(minusFive), five.Times(five)));
    Expect(IsZero(three.Plus(minusThree)));
    Expect(Below(minusFive, three))
  END CheckSigns;

  PROCEDURE CheckNaturals;
    VAR quotient, remainder: Number;
  BEGIN
    ExpectValue(Factorial(five), 120);
    ExpectValue(Power(three, five), 243);
    Divide(five.Times(five), three, quotient, remainder);
    ExpectValue(quotient, 8);
    ExpectValue(Gcd(Factorial(five), three.Times(three)), 3)
  END CheckNaturals;

BEGIN
  failures := 0;
  NEW(zero); three := Numeral(3); five := Numeral(5);
  CheckSigns;
  CheckNaturals;
  IF failures = 0 THEN Out.Int(1, 0) ELSE Out.Int(0, 0) END;
  Out.Ln
END Peano.

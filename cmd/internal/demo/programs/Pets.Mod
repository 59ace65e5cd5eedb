MODULE Pets;
  TYPE
    Pet = POINTER TO P;  P = RECORD END;
    Dog = POINTER TO D;  D = RECORD (P) END;
    Cat = POINTER TO C;  C = RECORD (P) END;
    Fish = POINTER TO F; F = RECORD (P) END;
  VAR pet: Pet; dog: Dog; cat: Cat; day, n: INTEGER;

BEGIN
  NEW(dog); NEW(cat); pet := dog;
  IF pet IS Dog THEN INC(n) END;
  IF ODD(day) THEN pet := cat END;
  IF pet IS Fish THEN INC(n) END;
  IF pet IS Dog THEN INC(n)
  ELSIF pet IS Cat THEN DEC(n)
  END
END Pets.

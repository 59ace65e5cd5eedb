MODULE Callee;
  TYPE
    Pet = POINTER TO PetDesc; PetDesc = RECORD END;
    Dog = POINTER TO RECORD (PetDesc) END;
  VAR pet: Pet; dog: Dog;

  PROCEDURE Adopt;
  BEGIN pet := dog
  END Adopt;

BEGIN
  NEW(dog); Adopt;
  IF pet IS Dog THEN END
END Callee.

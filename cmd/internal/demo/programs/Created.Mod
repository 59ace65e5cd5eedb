MODULE Created;
  TYPE
    Pet = POINTER TO PetDesc; PetDesc = RECORD END;
    Dog = POINTER TO RECORD (PetDesc) END;
  VAR pet: Pet;
BEGIN
  NEW(pet);
  IF pet IS Dog THEN END
END Created.

MODULE Apart;
  TYPE
    Pet = POINTER TO PetDesc; PetDesc = RECORD END;
    Dog = POINTER TO RECORD (PetDesc) END;
  VAR pet: Pet; dog: Dog;
BEGIN
  NEW(dog); NEW(pet);
  IF pet IS Dog THEN END
END Apart.

MODULE Order;
  TYPE
    Pet = POINTER TO PetDesc; PetDesc = RECORD END;
    Dog = POINTER TO RECORD (PetDesc) END;
  VAR pet: Pet; dog: Dog;
BEGIN
  NEW(pet); NEW(dog); pet := dog;
  IF pet IS Dog THEN END
END Order.

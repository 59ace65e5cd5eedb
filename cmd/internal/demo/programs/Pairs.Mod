MODULE Pairs;
  TYPE
    Pet = POINTER TO PetDesc; PetDesc = RECORD END;
    Dog = POINTER TO RECORD (PetDesc) END;
  VAR pet, twin: Pet; dog: Dog; day: INTEGER;
BEGIN
  NEW(dog); NEW(pet); twin := pet;
  IF ODD(day) THEN pet := dog; twin := dog END;
  IF pet IS Dog THEN IF twin IS Dog THEN END END
END Pairs.

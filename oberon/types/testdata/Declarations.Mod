MODULE Declarations;
  IMPORT Lib, Absent; (*error: Absent is not found*)
  CONST
    a = 1; a = 2; (*error: already declared*)
    early = late; late = 1; (*error: late is not declared*)
    zero = 1 DIV 0; (*error: division by zero*)
    follows = zero + Absent.c;
    huge = MAX(HUGEINT) + 1; (*error: too large*)
    real = 1.0E38 * 10; (*error: too large for REAL*)
    char = 100X; (*error: not a character*)
    set = {32}; (*error: between 0 and 31*)
    variable = Lib.open; (*error: not constant*)
  TYPE
    Self = RECORD inner: Self END; (*error: cannot contain itself*)
    Alias = Alias; (*error: not declared*)
    ToInt = POINTER TO INTEGER; (*error: only to a record or an array*)
    Nowhere = POINTER TO Missing; (*error: Missing is not declared*)
    Negative = ARRAY -1 OF CHAR; (*error: cannot be negative*)
    Vast = ARRAY 1000000, 1000000, 1000000 OF CHAR; (*error: takes more than*)
    Open = ARRAY 2 OF ARRAY OF CHAR; (*error: give it a length*)
    OnInt = RECORD (INTEGER) END; (*error: extend only a record*)
    Value = RECORD f: a END; (*error: a is not a type*)
    Base = POINTER TO BaseDesc;
    BaseDesc = RECORD (Lib.NodeDesc) own: INTEGER; key: CHAR END; (*error: already declared at Lib.Mod*)
    Ext = POINTER TO RECORD (BaseDesc) Size: INTEGER END;
  VAR orphan: OnInt; lost: Nowhere;

  PROCEDURE ^ Never; (*error: does not follow*)
  PROCEDURE ^ Changed(x: INTEGER);
  PROCEDURE Changed(VAR x: INTEGER); END Changed; (*error: declared forward as*)
  PROCEDURE Twice(x, x: INTEGER); END Twice; (*error: already declared*)
  PROCEDURE Whole(): BaseDesc; BEGIN RETURN Absent.x END Whole; (*error: cannot return a record*)

  PROCEDURE Outer(x: INTEGER);
    VAR x: CHAR; y*: CHAR; (*error: already declared*) (*error: cannot be exported*)
    PROCEDURE (b: Base) Nested; END Nested; (*error: cannot be nested*)
  END Outer;

  PROCEDURE (n: Lib.Node) Foreign; END Foreign; (*error: only in module Lib*)
  PROCEDURE (b: BaseDesc) Copied; END Copied; (*error: a receiver is*)
  PROCEDURE (b: Base) own; END own; (*error: already declared*)
  PROCEDURE (b: Base) Size; END Size; (*error: already a field*)
  PROCEDURE (b: Base) Show(x: INTEGER); END Show; (*error: must be a PROCEDURE,*)
  PROCEDURE (b: Base) Reset; END Reset; (*error: in the same way*)
  PROCEDURE (b: Base) Fresh; BEGIN b.Fresh^ END Fresh; (*error: no base of*)

BEGIN orphan.inherited := lost.field + follows; NEW(lost)
END Declarations.

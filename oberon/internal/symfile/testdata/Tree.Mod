MODULE Tree;
  IMPORT Base;
  TYPE
    Leaf* = POINTER TO RECORD (Base.NodeDesc) name*: Base.Name; handle*: Base.Handle END;
    Root* = Base.Node;
  PROCEDURE (l: Leaf) Show* (depth: INTEGER); END Show;
  PROCEDURE New* (): Leaf; BEGIN RETURN NIL END New;
END Tree.

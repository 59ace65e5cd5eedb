MODULE Walk;
  IMPORT In, Out;
  TYPE
    Node = POINTER TO NodeDesc; NodeDesc = RECORD next: Node END;
    Leaf = POINTER TO RECORD (NodeDesc) size: INTEGER END;
  VAR list: Node; count: INTEGER;

  PROCEDURE NewLeaf(size: INTEGER): Node;
    VAR leaf: Leaf;
  BEGIN NEW(leaf); leaf.size := size;
    RETURN leaf
  END NewLeaf;

BEGIN
  NEW(list); list.next := NewLeaf(1); count := 0;
  WHILE list # NIL DO
    IF In.Done THEN Out.Int(list(Leaf).size, 0) END;
    list := list.next; count := count + 1
  END;
  list := NewLeaf(1)
END Walk.

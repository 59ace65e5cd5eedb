MODULE Oberon07;
  TYPE
    Node* = POINTER TO NodeDesc; NodeDesc* = RECORD key*: INTEGER END;
    Leaf* = POINTER TO RECORD (NodeDesc) END;

  PROCEDURE Kind*(p: Node): INTEGER;
    VAR kind: INTEGER;
  BEGIN
    CASE p OF Leaf: kind := 1 | Node: kind := 2 END;
    CASE p OF
      Node: kind := 2
    | Leaf: kind := 1 (* shadowed-arm *)
    END
    RETURN kind
  END Kind;
END Oberon07.

MODULE Trees; (* Each procedure but Value has one fault. *)
  TYPE
    Node* = POINTER TO NodeDesc; NodeDesc* = RECORD next*: Node; key*: INTEGER END;
    Leaf* = POINTER TO LeafDesc; LeafDesc* = RECORD (NodeDesc) value*: INTEGER END;
    Fork* = POINTER TO ForkDesc; ForkDesc* = RECORD (NodeDesc) width*: INTEGER END;

  PROCEDURE Value*(p: Node): INTEGER;
  BEGIN
    RETURN p(Leaf).value
  END Value;

  PROCEDURE Weight*(p: Node): INTEGER;
  BEGIN
    IF p IS Fork THEN RETURN Value(p) END;
    RETURN 0
  END Weight;

  PROCEDURE LastKey*(p: Node): INTEGER;
  BEGIN
    WHILE p # NIL DO p := p.next END;
    RETURN p.key
  END LastKey;

  PROCEDURE Find*(p: Node; key: INTEGER): Node;
  BEGIN
    WHILE (p.key # key) & (p # NIL) DO p := p.next END;
    RETURN p
  END Find;
END Trees.

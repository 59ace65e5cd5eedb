MODULE Nil;
  TYPE
    Node* = POINTER TO NodeDesc;
    NodeDesc* = RECORD next*: Node; key*: INTEGER; name*: ARRAY 8 OF CHAR END;
    Leaf* = POINTER TO LeafDesc; LeafDesc* = RECORD (NodeDesc) value*: INTEGER END;
    Fork* = POINTER TO ForkDesc; ForkDesc* = RECORD (NodeDesc) left*, right*: Node END;
  VAR root*: Node; n*: INTEGER; never, stubbed, late: Node; all*: ARRAY 4 OF Node;

  PROCEDURE AfterLoop*(p: Node);
  BEGIN
    WHILE p # NIL DO p := p.next END;
    IF (n > 0) &
      (p.key = 0) THEN n := 0 END (* nil-followed *)
  END AfterLoop;

  PROCEDURE Paths*(p: Node; i: INTEGER);
    VAR q: Node;
  BEGIN
    IF p.next = NIL THEN p.next.key := 0 END; (* nil-followed *)
    IF all[i] = NIL THEN all[i].key := 0 END; (* nil-followed *)
    IF all[i] = NIL THEN INC(i); all[i].key := 0 END;
    IF root = NIL THEN q := root; n := q.key END; (* nil-followed *)
    IF root = NIL THEN NEW(root); root.key := 0 END
  END Paths;

  PROCEDURE Strings*(p: Node): BOOLEAN;
  BEGIN
    RETURN (p # NIL) OR (p.name = "a") (* nil-followed *)
  END Strings;

  PROCEDURE Unset*;
  BEGIN
    n := never.key (* nil-followed *)
  END Unset;

  PROCEDURE Open(VAR p: Node);
  END Open;

  PROCEDURE Stub*;
  BEGIN
    Open(stubbed); n := stubbed.key
  END Stub;

  PROCEDURE Dead;
  BEGIN
    NEW(late)
  END Dead;

  PROCEDURE SetByDeadCode*;
  BEGIN
    n := late.key
  END SetByDeadCode;

  PROCEDURE OneFaultOnce*(leaf: Leaf);
    VAR p: Node;
  BEGIN
    p := leaf;
    IF p IS Fork THEN n := p.key END;
    n := p(Fork).left.key (* failing-guard *)
  END OneFaultOnce;

  PROCEDURE Late*(p, q, r: Node);
  BEGIN
    n := p.key; p.key := 0;
    IF p = NIL THEN RETURN END; (* late-nil-test *)
    IF p # NIL THEN n := 1 END;
    WHILE (q.name # "a") & (q # NIL) DO q := q.next END; (* late-nil-test *)
    IF q # NIL THEN n := 1 END;
    IF r.key > 0 THEN n := 0 END;
    IF (NIL # r) & (n = 0) THEN n := 1 END (* late-nil-test *)
  END Late;

  PROCEDURE (p: Node) Method*;
  BEGIN
    p.key := 0; IF p # NIL THEN n := 1 END
  END Method;

  PROCEDURE Allocate*(VAR p: Node): BOOLEAN;
  BEGIN
    NEW(p);
    IF p # NIL THEN p.next := NIL; p.key := 0 END;
    RETURN p # NIL
  END Allocate;

  PROCEDURE Clear; BEGIN root := NIL END Clear;

  PROCEDURE NotLate*(p, q, r: Node);
    VAR new: Node;
  BEGIN
    IF n > 0 THEN n := p.key END;
    IF p # NIL THEN n := 1 END;
    n := q.key;
    WHILE q # NIL DO q := q.next END;
    n := root.key; IF n > 0 THEN Clear END;
    IF root # NIL THEN n := 1 END;
    NEW(new); new.key := 0;
    IF new # NIL THEN n := 1 END;
    n := r.key; n := 1; n := 2; n := 3; n := 4;
    IF r # NIL THEN n := 1 END
  END NotLate;

  PROCEDURE Show(name: ARRAY OF CHAR); BEGIN n := ORD(name[0]) END Show;
  PROCEDURE Set(VAR key: INTEGER); BEGIN key := 0; root := NIL END Set;

  PROCEDURE Wholes*(p, q: Node);
  BEGIN
    CASE n OF
      0: IF p = NIL THEN Show(p.name) END (* nil-followed *)
    | 1: IF p = NIL THEN Set(p.key) END (* nil-followed *)
    | 2: IF p = NIL THEN q^ := p^ END (* nil-followed *)
    | 3: IF q = NIL THEN q.name := "x" END (* nil-followed *)
    | 4: IF q = NIL THEN COPY("x", q.name) END (* nil-followed *)
    | 5: IF p = NIL THEN n := LEN(p.name) END
    | 6: Set(root.key)
    | 7: Show(p.name); IF p # NIL THEN n := 0 END (* late-nil-test *)
    END
  END Wholes;
END Nil.

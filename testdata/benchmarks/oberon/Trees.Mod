MODULE Trees;
  (* Sets of integers as AVL trees. No tree is ever changed: adding or removing a key makes a new
     tree, which shares most of its nodes with the old one. *)
  IMPORT Out;

  TYPE
    Visitor = POINTER TO VisitorDesc;
    VisitorDesc = RECORD END;

    Adder = POINTER TO AdderDesc;
    AdderDesc = RECORD (VisitorDesc) sum: LONGINT END;

    (* Counts the keys that are not greater than the one before. *)
    DisorderCounter = POINTER TO DisorderCounterDesc;
    DisorderCounterDesc = RECORD (VisitorDesc) previous, count: LONGINT END;

    (* A Tree that is no Node is empty. *)
    Tree = POINTER TO TreeDesc;
    TreeDesc = RECORD height: INTEGER END;

    Node = POINTER TO NodeDesc;
    NodeDesc = RECORD (TreeDesc) key: LONGINT; left, right: Tree END;

  VAR all, odd: Tree; i: LONGINT; failures: INTEGER;

  PROCEDURE (v: Visitor) Visit (key: LONGINT);
  END Visit;

  PROCEDURE (v: Adder) Visit (key: LONGINT);
  BEGIN INC(v.sum, key)
  END Visit;

  PROCEDURE (v: DisorderCounter) Visit (key: LONGINT);
  BEGIN
    IF key <= v.previous THEN INC(v.count) END;
    v.previous := key
  END Visit;

  PROCEDURE Join (left: Tree; key: LONGINT; right: Tree): Tree;
    VAR n: Node;
  BEGIN
    NEW(n); n.left := left; n.key := key; n.right := right;
    IF left.height > right.height THEN n.height := left.height + 1 ELSE n.height := right.height + 1 END;
    RETURN n
  END Join;

  PROCEDURE Tilt (t: Tree): INTEGER;
  BEGIN
    IF t IS Node THEN RETURN t(Node).left.height - t(Node).right.height ELSE RETURN 0 END
  END Tilt;

  PROCEDURE RotateRight (t: Tree): Tree;
    VAR pivot: Node;
  BEGIN
    pivot := t(Node).left(Node);
    RETURN Join(pivot.left, pivot.key, Join(pivot.right, t(Node).key, t(Node).right))
  END RotateRight;

  PROCEDURE RotateLeft (t: Tree): Tree;
    VAR pivot: Node;
  BEGIN
    pivot := t(Node).right(Node);
    RETURN Join(Join(t(Node).left, t(Node).key, pivot.left), pivot.key, pivot.right)
  END RotateLeft;

  PROCEDURE Balance (left: Tree; key: LONGINT; right: Tree): Tree;
  BEGIN
    IF left.height > right.height + 1 THEN
      IF Tilt(left) < 0 THEN left := RotateLeft(left) END;
      RETURN RotateRight(Join(left, key, right))
    ELSIF right.height > left.height + 1 THEN
      IF Tilt(right) > 0 THEN right := RotateRight(right) END;
      RETURN RotateLeft(Join(left, key, right))
    ELSE
      RETURN Join(left, key, right)
    END
  END Balance;

  PROCEDURE Least (t: Tree): LONGINT;
  BEGIN
    WHILE t(Node).left IS Node DO t := t(Node).left END;
    RETURN t(Node).key
  END Least;

  PROCEDURE Includes (t: Tree; key: LONGINT): BOOLEAN;
  BEGIN
    WHILE (t IS Node) & (t(Node).key # key) DO
      IF key < t(Node).key THEN t := t(Node).left ELSE t := t(Node).right END
    END;
    RETURN t IS Node
  END Includes;

  PROCEDURE (t: Tree) Size (): INTEGER;
  BEGIN RETURN 0
  END Size;

  PROCEDURE (t: Tree) IsBalanced (): BOOLEAN;
  BEGIN RETURN TRUE
  END IsBalanced;

  PROCEDURE (t: Tree) Add (key: LONGINT): Tree;
  BEGIN RETURN Join(t, key, t)
  END Add;

  PROCEDURE (t: Tree) Remove (key: LONGINT): Tree;
  BEGIN RETURN t
  END Remove;

  (* The visitor sees the keys from left to right. *)
  PROCEDURE (t: Tree) Accept (v: Visitor);
  END Accept;

  PROCEDURE (t: Node) Size (): INTEGER;
  BEGIN RETURN t.left.Size() + 1 + t.right.Size()
  END Size;

  PROCEDURE (t: Node) IsBalanced (): BOOLEAN;
  BEGIN RETURN (ABS(Tilt(t)) <= 1) & t.left.IsBalanced() & t.right.IsBalanced()
  END IsBalanced;

  PROCEDURE (t: Node) Add (key: LONGINT): Tree;
  BEGIN
    IF key < t.key THEN RETURN Balance(t.left.Add(key), t.key, t.right)
    ELSIF key > t.key THEN RETURN Balance(t.left, t.key, t.right.Add(key))
    ELSE RETURN t
    END
  END Add;

  PROCEDURE (t: Node) Remove (key: LONGINT): Tree;
  BEGIN
    IF key < t.key THEN RETURN Balance(t.left.Remove(key), t.key, t.right)
    ELSIF key > t.key THEN RETURN Balance(t.left, t.key, t.right.Remove(key))
    ELSIF t.right IS Node THEN key := Least(t.right); RETURN Balance(t.left, key, t.right.Remove(key))
    ELSE RETURN t.left
    END
  END Remove;

  PROCEDURE (t: Node) Accept (v: Visitor);
  BEGIN t.left.Accept(v); v.Visit(t.key); t.right.Accept(v)
  END Accept;

  PROCEDURE Expect (fact: BOOLEAN);
  BEGIN
    IF ~fact THEN INC(failures) END
  END Expect;

  PROCEDURE ExpectSet (t: Tree; size: INTEGER; sum: LONGINT);
    VAR adder: Adder; disorder: DisorderCounter;
  BEGIN
    Expect(t.IsBalanced());
    Expect(t.Size() = size);
    NEW(adder); adder.sum := 0;
    t.Accept(adder); Expect(adder.sum = sum);
    NEW(disorder); disorder.previous := -1; disorder.count := 0;
    t.Accept(disorder); Expect(disorder.count = 0)
  END ExpectSet;

BEGIN
  failures := 0;
  NEW(all); all.height := 0;
  (* As 211 is prime, the multiples of 89 give each of 1 to 210 once, out of order. *)
  FOR i := 1 TO 210 DO all := all.Add(i * 89 MOD 211) END;
  odd := all.Add(100);
  FOR i := 2 TO 210 BY 2 DO odd := odd.Remove(i) END;
  ExpectSet(all, 210, 22155);
  ExpectSet(odd, 105, 11025);
  Expect(all.height <= 10);
  Expect(Includes(all, 100) & ~Includes(odd, 100));
  IF failures = 0 THEN Out.Int(1, 0) ELSE Out.Int(0, 0) END;
  Out.Ln
END Trees.

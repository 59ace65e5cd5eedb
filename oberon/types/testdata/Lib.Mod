MODULE Lib;
  TYPE
    Node* = POINTER TO NodeDesc;
    NodeDesc* = RECORD key*, size-, secret: INTEGER; next-: Node END;
  VAR open*, fixed-, hidden: INTEGER; root-: Node; desc-: NodeDesc;

  PROCEDURE (n: Node) Show*; END Show;
  PROCEDURE (n: Node) Tidy; END Tidy;
  PROCEDURE (VAR n: NodeDesc) Reset*; END Reset;
END Lib.

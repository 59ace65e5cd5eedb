MODULE Base;
  IMPORT SYSTEM;
  CONST max* = 40; title* = "plain text"; letter* = "x"; half* = 0.5; on* = TRUE; odd* = {1, 3, 31}; big* = 1.0D-300; none* = NIL; neg* = -7; empty* = "";
  TYPE
    Node* = POINTER TO NodeDesc;
    NodeDesc* = RECORD next*: Node; key-: INTEGER; secret: Node END;
    Hidden = RECORD size*: LONGINT END;
    Handle* = POINTER TO Hidden;
    Name* = ARRAY 16 OF CHAR;
    Link* = Node;
    Count* = INTEGER;
    Visit* = PROCEDURE (n: Node; VAR stop: BOOLEAN): Node;
  VAR root*: Node; count-: INTEGER; first*, second*: ARRAY 3 OF Node; any*: SYSTEM.PTR;
  PROCEDURE (n: Node) Show* (depth: INTEGER); END Show;
  PROCEDURE (VAR n: NodeDesc) Clear*; END Clear;
  PROCEDURE (n: Node) Private; END Private;
  PROCEDURE Walk* (visit: Visit; VAR bytes: ARRAY OF SYSTEM.BYTE; grid: ARRAY OF ARRAY OF CHAR); END Walk;
END Base.

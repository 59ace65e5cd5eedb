MODULE Host;
  TYPE Node* = POINTER TO NodeDesc; NodeDesc* = RECORD END; Action* = PROCEDURE (n: Node);
  PROCEDURE Call*(act: Action); END Call;
END Host.

MODULE ClosedInterface;
  IMPORT Host;
  TYPE Mine = POINTER TO RECORD (Host.NodeDesc) END;
  VAR mine: Mine; kept: Host.Node; yes: BOOLEAN;

  PROCEDURE Callback(n: Host.Node);
  BEGIN kept := NIL; yes := n IS Mine (* is Host.Node, Mine, NIL, unseen extension of Host.Node *)
  END Callback;

BEGIN
  NEW(mine); kept := mine; Host.Call(Callback);
  yes := kept IS Mine (* is Mine, NIL *)
END ClosedInterface.

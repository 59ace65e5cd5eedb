MODULE Receivers;
  TYPE
    Object* = POINTER TO ObjectDesc;
    ObjectDesc* = RECORD left*, right*: Object; handle*, notify*: PROCEDURE (o: Object) END;

  PROCEDURE Usual*(o: Object);
  BEGIN
    o.handle(o); o.left.handle(o.left); o.right.handle(o.right);
    o.handle(o); o.left.handle(o.left); o.right.handle(o.right);
    o.handle(o); o.left.handle(o.left); o.right.handle(o.right);
    o.handle(o); o.left.handle(o.left); o.right.handle(o.right);
    o.handle(o); o.left.handle(o.left); o.right.handle(o.right);
    o.handle(o); o.left.handle(o.left); o.right.handle(o.right);
    o.notify(o)
  END Usual;

  PROCEDURE Other*(o, same: Object);
  BEGIN
    o.left.handle(o.right); (* wrong-receiver *)
    o.handle(same);
    o.left.notify(o.right)
  END Other;
END Receivers.

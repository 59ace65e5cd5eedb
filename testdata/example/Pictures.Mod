MODULE Pictures;
  (* A picture is a list of shapes. Other modules may bring shapes of their own. *)
  IMPORT Shapes;

  TYPE
    Picture* = RECORD first: Shapes.Shape END;

  PROCEDURE Clear*(VAR p: Picture);
  BEGIN p.first := NIL
  END Clear;

  PROCEDURE Add*(VAR p: Picture; s: Shapes.Shape);
  BEGIN s.next := p.first; p.first := s
  END Add;

  PROCEDURE Broadcast*(VAR p: Picture; VAR m: Shapes.Message);
    VAR s: Shapes.Shape;
  BEGIN
    s := p.first;
    WHILE s # NIL DO s.handle(s, m); s := s.next END
  END Broadcast;

  (* Squares makes every box as high as it is wide. *)
  PROCEDURE Squares*(VAR p: Picture);
    VAR s: Shapes.Shape;
  BEGIN
    s := p.first;
    WHILE s # NIL DO
      IF s IS Shapes.Box THEN
        s(Shapes.Box).h := s(Shapes.Box).w
      END;
      s := s.next
    END
  END Squares;
END Pictures.

MODULE Shapes;
  (* Shapes that answer messages, in the style of the Oberon system. *)
  IMPORT Out;

  TYPE
    Message* = RECORD END;
    MoveMsg* = RECORD (Message) dx*, dy*: INTEGER END;
    AreaMsg* = RECORD (Message) total*: LONGINT END;
    PrintMsg* = RECORD (Message) END;

    Shape* = POINTER TO ShapeDesc;
    Handler* = PROCEDURE (s: Shape; VAR m: Message);
    ShapeDesc* = RECORD
      x*, y*: INTEGER;
      next*: Shape;
      handle*: Handler
    END;

    Box* = POINTER TO BoxDesc;
    BoxDesc* = RECORD (ShapeDesc) w*, h*: INTEGER END;

  PROCEDURE Handle*(s: Shape; VAR m: Message);
  BEGIN
    IF m IS MoveMsg THEN
      WITH m: MoveMsg DO
        INC(s.x, m.dx); INC(s.y, m.dy)
      END
    ELSIF m IS PrintMsg THEN
      Out.String(" at "); Out.Int(s.x, 0); Out.Char(","); Out.Int(s.y, 0); Out.Ln
    END
  END Handle;

  PROCEDURE HandleBox(s: Shape; VAR m: Message);
  BEGIN
    IF m IS AreaMsg THEN
      INC(m(AreaMsg).total, s(Box).w * s(Box).h)
    ELSE
      IF m IS PrintMsg THEN Out.String("box") END;
      Handle(s, m)
    END
  END HandleBox;

  PROCEDURE NewBox*(w, h: INTEGER): Shape;
    VAR box: Box;
  BEGIN
    NEW(box); box.x := 0; box.y := 0; box.w := w; box.h := h; box.handle := HandleBox;
    RETURN box
  END NewBox;
END Shapes.

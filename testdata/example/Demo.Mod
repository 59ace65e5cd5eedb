MODULE Demo;
  IMPORT Out, Pictures, Shapes;

  VAR
    picture: Pictures.Picture;
    move: Shapes.MoveMsg; area: Shapes.AreaMsg; print: Shapes.PrintMsg;

  PROCEDURE AddFrame(w, h: INTEGER);
    VAR frame: Shapes.Shape;
  BEGIN
    frame := Shapes.NewBox(w, h);
    IF frame IS Shapes.Box THEN
      Pictures.Add(picture, frame)
    ELSE
      Out.String("not a box"); Out.Ln
    END
  END AddFrame;

BEGIN
  Pictures.Clear(picture);
  AddFrame(4, 3); Pictures.Add(picture, Shapes.NewBox(2, 5));
  Pictures.Squares(picture);
  move.dx := 10; move.dy := 20; Pictures.Broadcast(picture, move);
  Pictures.Broadcast(picture, print);
  area.total := 0; Pictures.Broadcast(picture, area);
  Out.String("area "); Out.Int(area.total, 0); Out.Ln
END Demo.

MODULE Hanoi;
  (* The towers of Hanoi, solved in three ways. A game enforces the rules and records the moves.
     The shortest solution is unique, so the records must agree; and played backwards, a record
     must lead to the start. *)
  IMPORT Out;

  TYPE
    (* One kind of stack serves for the disks on a peg and for the moves of a game. *)
    Item = POINTER TO ItemDesc;
    ItemDesc = RECORD below: Item END;

    Stack = POINTER TO StackDesc;
    StackDesc = RECORD top: Item; height: INTEGER END;

    Disk = POINTER TO DiskDesc;
    DiskDesc = RECORD (ItemDesc) width: INTEGER END;

    Move = POINTER TO MoveDesc;
    MoveDesc = RECORD (ItemDesc) from, to: INTEGER END;

    (* The pegs are numbered 0, 1 and 2, so the third of any two is 3 less their numbers. *)
    Game = POINTER TO GameDesc;
    GameDesc = RECORD
      disks, fouls: INTEGER;
      pegs: ARRAY 3 OF Stack;
      record: Stack
    END;

    Player = POINTER TO PlayerDesc;
    PlayerDesc = RECORD game: Game END;

    IterativePlayer = POINTER TO IterativePlayerDesc;
    IterativePlayerDesc = RECORD (PlayerDesc) smallest, step: INTEGER END;

    CountingPlayer = POINTER TO CountingPlayerDesc;
    CountingPlayerDesc = RECORD (PlayerDesc) END;

  VAR disks, moves, failures: INTEGER;

  PROCEDURE (a: Item) Equals (b: Item): BOOLEAN;
  BEGIN RETURN a = b
  END Equals;

  PROCEDURE (a: Move) Equals (b: Item): BOOLEAN;
  BEGIN RETURN (b IS Move) & (a.from = b(Move).from) & (a.to = b(Move).to)
  END Equals;

  PROCEDURE NewStack (): Stack;
    VAR s: Stack;
  BEGIN NEW(s); s.top := NIL; s.height := 0; RETURN s
  END NewStack;

  PROCEDURE (s: Stack) Push (item: Item);
  BEGIN item.below := s.top; s.top := item; INC(s.height)
  END Push;

  PROCEDURE (s: Stack) Pop (): Item;
    VAR item: Item;
  BEGIN item := s.top; s.top := item.below; DEC(s.height); RETURN item
  END Pop;

  PROCEDURE (s: Stack) Equals (other: Stack): BOOLEAN;
    VAR a, b: Item;
  BEGIN
    a := s.top; b := other.top;
    WHILE (a # NIL) & (b # NIL) & a.Equals(b) DO a := a.below; b := b.below END;
    RETURN (a = NIL) & (b = NIL)
  END Equals;

  PROCEDURE NewGame (disks: INTEGER): Game;
    VAR g: Game; disk: Disk; i: INTEGER;
  BEGIN
    NEW(g); g.disks := disks; g.fouls := 0; g.record := NewStack();
    FOR i := 0 TO 2 DO g.pegs[i] := NewStack() END;
    FOR i := disks TO 1 BY -1 DO NEW(disk); disk.width := i; g.pegs[0].Push(disk) END;
    RETURN g
  END NewGame;

  PROCEDURE (g: Game) Allows (from, to: INTEGER): BOOLEAN;
    VAR moved, support: Item;
  BEGIN
    moved := g.pegs[from].top; support := g.pegs[to].top;
    RETURN (moved # NIL) & ((support = NIL) OR (moved(Disk).width < support(Disk).width))
  END Allows;

  PROCEDURE (g: Game) Play (from, to: INTEGER);
    VAR m: Move;
  BEGIN
    IF g.Allows(from, to) THEN
      g.pegs[to].Push(g.pegs[from].Pop());
      NEW(m); m.from := from; m.to := to; g.record.Push(m)
    ELSE
      INC(g.fouls)
    END
  END Play;

  PROCEDURE (g: Game) IsGatheredOn (peg: INTEGER): BOOLEAN;
    VAR item: Item; width: INTEGER;
  BEGIN
    item := g.pegs[peg].top; width := 0;
    WHILE (item # NIL) & (item(Disk).width = width + 1) DO width := item(Disk).width; item := item.below END;
    RETURN width = g.disks
  END IsGatheredOn;

  PROCEDURE (g: Game) Replay (last: Item);
  BEGIN
    IF last # NIL THEN g.Replay(last.below); g.Play(last(Move).from, last(Move).to) END
  END Replay;

  PROCEDURE (g: Game) Undo (last: Item);
  BEGIN
    WHILE last # NIL DO g.Play(last(Move).to, last(Move).from); last := last.below END
  END Undo;

  PROCEDURE (p: Player) MoveTower (disks, from, to: INTEGER);
  BEGIN
    IF disks > 0 THEN
      p.MoveTower(disks - 1, from, 3 - from - to);
      p.game.Play(from, to);
      p.MoveTower(disks - 1, 3 - from - to, to)
    END
  END MoveTower;

  (* Takes the tower from the first peg to the third. *)
  PROCEDURE (p: Player) Solve;
  BEGIN p.MoveTower(p.game.disks, 0, 2)
  END Solve;

  PROCEDURE (p: IterativePlayer) MoveSmallest;
  BEGIN
    p.game.Play(p.smallest, (p.smallest + p.step) MOD 3);
    p.smallest := (p.smallest + p.step) MOD 3
  END MoveSmallest;

  (* Every other move takes the smallest disk one peg further, always the same way round. Between
     two of these, only one move is allowed that leaves the smallest disk alone. *)
  PROCEDURE (p: IterativePlayer) Solve;
    VAR one, other: INTEGER;
  BEGIN
    p.smallest := 0; p.step := 1 + p.game.disks MOD 2;
    p.MoveSmallest;
    WHILE ~p.game.IsGatheredOn(2) DO
      one := (p.smallest + 1) MOD 3; other := (p.smallest + 2) MOD 3;
      IF p.game.Allows(one, other) THEN p.game.Play(one, other) ELSE p.game.Play(other, one) END;
      p.MoveSmallest
    END
  END Solve;

  (* Move number m follows from the binary digits of m: the disk that moves is given by the
     lowest digit 1, and the digits above it count how often that disk has moved before. *)
  PROCEDURE (p: CountingPlayer) Solve;
    VAR move, disk, rest, step: INTEGER;
  BEGIN
    move := 1;
    WHILE ~p.game.IsGatheredOn(2) DO
      disk := 1; rest := move;
      WHILE ~ODD(rest) DO INC(disk); rest := rest DIV 2 END;
      step := 2 - (p.game.disks - disk) MOD 2;
      p.game.Play(rest DIV 2 * step MOD 3, (rest DIV 2 + 1) * step MOD 3);
      INC(move)
    END
  END Solve;

  PROCEDURE Expect (fact: BOOLEAN);
  BEGIN
    IF ~fact THEN INC(failures) END
  END Expect;

  PROCEDURE RecordOf (p: Player): Stack;
  BEGIN
    p.game := NewGame(disks); p.Solve;
    Expect((p.game.fouls = 0) & p.game.IsGatheredOn(2));
    RETURN p.game.record
  END RecordOf;

  PROCEDURE CheckSize;
    VAR recursive: Player; iterative: IterativePlayer; counting: CountingPlayer; reference: Stack; g: Game;
  BEGIN
    NEW(recursive); NEW(iterative); NEW(counting);
    reference := RecordOf(recursive);
    Expect(reference.height = moves);
    Expect(reference.Equals(RecordOf(iterative)));
    Expect(reference.Equals(RecordOf(counting)));
    g := NewGame(disks);
    g.Replay(reference.top); Expect(g.IsGatheredOn(2));
    g.Undo(reference.top); Expect(g.IsGatheredOn(0) & (g.fouls = 0))
  END CheckSize;

  PROCEDURE CheckRules;
    VAR g: Game;
  BEGIN
    g := NewGame(3);
    g.Play(1, 2); g.Play(0, 2); g.Play(0, 2);
    Expect((g.fouls = 2) & (g.record.height = 1))
  END CheckRules;

BEGIN
  failures := 0;
  CheckRules;
  moves := 1;
  FOR disks := 1 TO 8 DO CheckSize; moves := 2 * moves + 1 END;
  IF failures = 0 THEN Out.Int(1, 0) ELSE Out.Int(0, 0) END;
  Out.Ln
END Hanoi.

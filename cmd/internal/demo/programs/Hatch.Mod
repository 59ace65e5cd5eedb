MODULE Hatch;
  TYPE
    Stage = POINTER TO S;  S = RECORD END;
    Egg = POINTER TO E;    E = RECORD (S) END;
    Larva = POINTER TO L;  L = RECORD (S) END;
    Moth = POINTER TO M;   M = RECORD (S) END;
    Fossil = POINTER TO F; F = RECORD (S) END;
  VAR now: Stage; egg: Egg; larva: Larva; moth: Moth; fossil: Fossil; i: INTEGER;

  PROCEDURE (s: Stage) Grow; END Grow;
  PROCEDURE (e: Egg) Grow; BEGIN now := larva END Grow;
  PROCEDURE (l: Larva) Grow; BEGIN now := moth END Grow;
  PROCEDURE (m: Moth) Grow; BEGIN now := egg END Grow;
  PROCEDURE (f: Fossil) Grow; BEGIN now := fossil END Grow;

BEGIN
  NEW(egg); NEW(larva); NEW(moth); NEW(fossil); now := egg;
  now.Grow;
  now.Grow;
  FOR i := 1 TO 9 DO now.Grow END
END Hatch.

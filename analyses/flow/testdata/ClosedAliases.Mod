MODULE ClosedAliases;
  TYPE
    A = POINTER TO RA; RA = RECORD next: A END;
    B = POINTER TO RB; RB = RECORD (RA) END;
    C = POINTER TO RC; RC = RECORD (RA) END;
  VAR g, h: A; b: B; c: C; yes: BOOLEAN; list: ARRAY 3 OF A; one, other: RA;

  PROCEDURE TwoRefs(VAR x, y: A);
  BEGIN x := b; y := c; yes := x IS B (* is B, C *)
  END TwoRefs;

  PROCEDURE RefAndLocal(VAR x: A);
    VAR own: A;
  BEGIN own := b; TwoRefs(own, own); own := b; x := c; yes := own IS B (* is B *)
  END RefAndLocal;

  PROCEDURE Out(VAR x: A);
  BEGIN x := c
  END Out;

  PROCEDURE OuterRef(VAR x: A);
    PROCEDURE Inner; BEGIN x := c END Inner;
  BEGIN g := b; Inner; yes := g IS B (* is B, C *)
  END OuterRef;

  PROCEDURE Elements(i, j: INTEGER);
  BEGIN
    list[i] := b; yes := list[i] IS B; (* is B *)
    list[j] := c; yes := list[i] IS B; (* is B, C *)
    list[i] := b; INC(i); yes := list[i] IS B (* is B, C, NIL *)
  END Elements;

BEGIN
  NEW(b); NEW(c);
  h := b; Out(g); yes := g IS B; (* is C *)
  yes := h IS B; (* is B *)
  RefAndLocal(g); OuterRef(g); Elements(0, 1);
  one.next := b; other.next := c; one := other; yes := one.next IS B (* is B, C, NIL *)
END ClosedAliases.

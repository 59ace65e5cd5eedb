MODULE ClosedRaw;
  IMPORT SYSTEM;
  TYPE
    A = POINTER TO RA; RA = RECORD next: A END;
    B = POINTER TO RB; RB = RECORD (RA) END;
    C = POINTER TO RC; RC = RECORD (RA) END;
    Overlay = POINTER TO RECORD word: LONGINT END;
  VAR taken, named, safe, bytes: A; b: B; yes: BOOLEAN; address: LONGINT; overlay: Overlay;

  PROCEDURE -Code() "ClosedRaw_named = 0";

  PROCEDURE Fill(VAR data: ARRAY OF SYSTEM.BYTE);
  BEGIN data[0] := 0X
  END Fill;

BEGIN
  NEW(b); address := SYSTEM.ADR(taken);
  taken := b; safe := b; yes := taken IS B; (* is B *)
  SYSTEM.PUT(address, address); yes := taken IS B; (* is A, B, C, NIL *)
  yes := safe IS B; (* is B *)
  named := b; Code(); yes := named IS B; (* is A, B, C, NIL *)
  bytes := b; Fill(bytes); yes := bytes IS B; (* is A, B, C, NIL *)
  overlay := SYSTEM.VAL(Overlay, address);
  taken := b; overlay.word := 0; yes := taken IS B; (* is A, B, C, NIL *)
  safe := SYSTEM.VAL(A, address); yes := safe IS B (* is A, B, C, NIL *)
END ClosedRaw.

(* Counts the ways to place n queens on an n by n board so that none attacks another. Each queen
   owns a column and knows her left neighbour; she asks it to move when she runs out of rows. *)

(* What is left of the first column. It has one arrangement, the empty one. *)
class Edge
  method first true
  method next false
  method attacksRow: row column: column false
  method isPeaceful true
  method digits 0
end Edge

class Queen
  var row column rows neighbour
  method column: own of: size after: left
    row := 0;
    column := own;
    rows := size;
    neighbour := left;
    self

  (* first and next arrange this queen and those to her left, and tell whether they could. *)
  method first
    row := 0;
    if neighbour first then self next else false endif

  method next
    repeat
      row := row + 1
    until self mayStop;
    if row <= rows
      then true
      else
        row := 0;
        if neighbour next then self next else false endif
    endif

  method mayStop
    if row > rows
      then true
      else (neighbour attacksRow: row column: column) = false
    endif

  method attacksRow: otherRow column: otherColumn
    if self reaches: otherRow - row across: otherColumn - column
      then true
      else neighbour attacksRow: otherRow column: otherColumn
    endif

  method reaches: rise across: distance
    if rise = 0
      then true
      else rise * rise = (distance * distance)
    endif

  method isPeaceful
    if neighbour attacksRow: row column: column
      then false
      else neighbour isPeaceful
    endif

  (* The rows from left to right, as the digits of a number. *)
  method digits
    neighbour digits * 10 + row
end Queen

class Board
  var last columns solutions firstSolution found
  method size: size
    last := Edge new;
    columns := 0;
    while columns < size do
      columns := columns + 1;
      last := Queen new column: columns of: size after: last
    done;
    self

  method solve
    solutions := 0;
    found := last first;
    if found then firstSolution := last digits else firstSolution := 0 endif;
    while found do
      if last isPeaceful then solutions := solutions + 1 else self endif;
      found := last next
    done;
    self

  method has: count startingWith: digits
    if solutions = count then firstSolution = digits else false endif
end Board

class Main
  var failures
  method size: size has: count startingWith: digits
    if (Board new size: size) solve has: count startingWith: digits
      then self
      else failures := failures + 1
    endif

  method run
    failures := 0;
    self size: 3 has: 0 startingWith: 0;
    self size: 4 has: 2 startingWith: 2413;
    self size: 6 has: 4 startingWith: 246135;
    self size: 8 has: 92 startingWith: 15863724;
    if failures = 0 then 1 else 0 endif
end Main

Main new run

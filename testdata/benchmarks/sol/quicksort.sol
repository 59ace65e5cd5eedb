(* Quicksort with Hoare's partition, in place. SOL has no arrays, but the algorithm only ever steps
   to a neighbour, so a doubly linked list of numbered cells serves as well. *)

class Cell
  var index value previous next
  method index: position value: number
    index := position;
    value := number;
    self
  method index index
  method value value
  method value: number
    value := number
  method previous previous
  method next next
  method follow: cell
    previous := cell
  method append: number
    next := Cell new index: index + 1 value: number;
    next follow: self;
    next
end Cell

class List
  var head tail cursor total up down
  (* The head is a cell before the first, so that the upward scan has somewhere to start. *)
  method init
    head := Cell new index: 0 value: 0;
    tail := head;
    self

  method add: number
    tail := tail append: number

  method sort
    if tail index > 1 then self sortFrom: head next to: tail else self endif

  method sortFrom: low to: high
    if low index < high index
      then self sortFrom: low to: high splitAfter: (self partitionFrom: low to: high around: low value)
      else self
    endif

  method sortFrom: low to: high splitAfter: middle
    self sortFrom: low to: middle;
    self sortFrom: middle next to: high

  (* Answers the last cell of the lower part. *)
  method partitionFrom: low to: high around: pivot
    up := low previous;
    down := high;
    repeat
      repeat up := up next until up value >= pivot;
      while down value > pivot do down := down previous done
    until (self exchange: up value) = false;
    down

  method exchange: held
    if up index < down index
      then
        up value: down value;
        down value: held;
        down := down previous;
        true
      else false
    endif

  method descents
    total := 0;
    cursor := head;
    while cursor <> tail do
      if cursor value > cursor next value then total := total + 1 else self endif;
      cursor := cursor next
    done;
    total

  (* The same for every order of the same numbers. *)
  method fingerprint
    total := 0;
    cursor := head;
    while cursor <> tail do
      cursor := cursor next;
      total := total + (cursor value * cursor value) + cursor value
    done;
    total
end List

class Main
  var seed list count before failures
  method random: limit
    seed := seed * 1309 + 13849;
    seed := seed - (seed / 65536 * 65536);
    seed * limit / 65536

  method sort: size below: limit
    list := List new init;
    count := 0;
    while count < size do
      list add: (self random: limit);
      count := count + 1
    done;
    before := list fingerprint;
    list sort;
    failures := failures + list descents;
    if list fingerprint = before then self else failures := failures + 1 endif

  method run
    seed := 74755;
    failures := 0;
    self sort: 0 below: 10;
    self sort: 2 below: 10;
    self sort: 200 below: 3;
    self sort: 1000 below: 50000;
    if failures = 0 then 1 else 0 endif
end Main

Main new run

(* The towers of Hanoi, solved by recursion and by iteration. A game enforces the rules and
   records the moves. The shortest solution is unique, so the two records must agree; and played
   backwards, a record must lead to the start. *)

(* What lies under the disks of a peg. It is wider than any of them, and cannot be lifted. *)
class Base
  method width 1000
  method below self
  method putOn: support self
  method height 0
  method isOrdered true
end Base

class Disk
  var width below
  method width: size
    width := size;
    self
  method width width
  method below below
  method putOn: support
    below := support;
    self
  method height
    below height + 1
  method isOrdered
    if width < below width then below isOrdered else false endif
end Disk

class Peg
  var number top lifted
  method number: n
    number := n;
    top := Base new;
    self
  method number number
  method height
    top height
  method topWidth
    top width
  method isEmpty
    top instanceOf: Base

  method push: disk
    top := disk putOn: top
  method pop
    lifted := top;
    top := top below;
    lifted

  method stack: disks
    if disks > 0
      then
        self push: (Disk new width: disks);
        self stack: disks - 1
      else self
    endif

  method mayMoveTo: other
    if self isEmpty
      then false
      else top width < other topWidth
    endif

  method holdsTower: disks
    if top isOrdered then self height = disks else false endif
end Peg

class Move
  var from to earlier later
  method from: source to: target
    from := source;
    to := target;
    self
  method from from
  method to to
  method earlier earlier
  method later later
  method follow: move
    earlier := move
  method precede: move
    later := move;
    move follow: self;
    move
  method equals: other
    if from = other from then to = other to else false endif
end Move

(* The moves of a game, in a doubly linked list that starts with a blank one. *)
class Record
  var start last length mine theirs differences
  method init
    start := Move new from: 0 to: 0;
    last := start;
    length := 0;
    self
  method length length
  method start start

  method add: move
    last := last precede: move;
    length := length + 1

  method equals: other
    if length = other length
      then (self differencesFrom: other) = 0
      else false
    endif

  method differencesFrom: other
    differences := 0;
    mine := start;
    theirs := other start;
    while mine <> last do
      mine := mine later;
      theirs := theirs later;
      if mine equals: theirs then self else differences := differences + 1 endif
    done;
    differences

  method replayOn: game
    mine := start;
    while mine <> last do
      mine := mine later;
      game moveFrom: mine from to: mine to
    done;
    game

  method undoOn: game
    mine := last;
    while mine <> start do
      game moveFrom: mine to to: mine from;
      mine := mine earlier
    done;
    game
end Record

(* The pegs are numbered 1, 2 and 3, so the third of any two is 6 less their numbers. *)
class Game
  var disks first second third record fouls
  method disks: count
    disks := count;
    first := (Peg new number: 1) stack: count;
    second := Peg new number: 2;
    third := Peg new number: 3;
    record := Record new init;
    fouls := 0;
    self
  method disks disks
  method record record
  method fouls fouls

  method peg: number
    if number = 1
      then first
      else
        if number = 2 then second else third endif
    endif

  method allowsFrom: source to: target
    (self peg: source) mayMoveTo: (self peg: target)

  method moveFrom: source to: target
    if self allowsFrom: source to: target
      then
        (self peg: target) push: (self peg: source) pop;
        record add: (Move new from: source to: target)
      else fouls := fouls + 1
    endif

  method isGatheredOn: number
    (self peg: number) holdsTower: disks

  method isCleanlyGatheredOn: number
    if fouls = 0 then self isGatheredOn: number else false endif
end Game

class Player
  var game
  (* Takes the tower from the first peg to the third, and answers the game. *)
  method play: disks
    game := Game new disks: disks;
    self solve;
    game
end Player

class RecursivePlayer inherits Player
  method solve
    self move: game disks from: 1 to: 3
  method move: disks from: source to: target
    if disks > 0
      then
        self move: disks - 1 from: source to: 6 - source - target;
        game moveFrom: source to: target;
        self move: disks - 1 from: 6 - source - target to: target
      else self
    endif
end RecursivePlayer

(* Every other move takes the smallest disk one peg further, always the same way round. Between
   two of these, only one move is allowed that leaves the smallest disk alone. *)
class IterativePlayer inherits Player
  var smallest step
  method solve
    smallest := 1;
    if game disks / 2 * 2 = game disks then step := 1 else step := 2 endif;
    self moveSmallest;
    while (game isGatheredOn: 3) = false do
      self moveBetween: (self after: smallest) and: (self after: (self after: smallest));
      self moveSmallest
    done

  method after: peg
    if peg + step > 3 then peg + step - 3 else peg + step endif

  method moveSmallest
    game moveFrom: smallest to: (self after: smallest);
    smallest := self after: smallest

  method moveBetween: one and: other
    if game allowsFrom: one to: other
      then game moveFrom: one to: other
      else game moveFrom: other to: one
    endif
end IterativePlayer

(* Move number m follows from the binary digits of m: the disk that moves is given by the
   lowest digit 1, and the digits above it count how often that disk has moved before. *)
class CountingPlayer inherits Player
  var move disk rest
  method solve
    move := 1;
    while (game isGatheredOn: 3) = false do
      disk := 1;
      rest := move;
      while rest / 2 * 2 = rest do
        disk := disk + 1;
        rest := rest / 2
      done;
      game moveFrom: (self pegAfter: rest / 2) to: (self pegAfter: rest / 2 + 1);
      move := move + 1
    done

  (* The largest disk goes round backwards, the next one forwards, and so on. *)
  method pegAfter: moves
    if (self remainder: game disks - disk by: 2) = 0
      then (self remainder: 2 * moves by: 3) + 1
      else (self remainder: moves by: 3) + 1
    endif

  method remainder: a by: b
    a - (a / b * b)
end CountingPlayer

class Main
  var reference game disks moves failures
  method expect: fact
    if fact then self else failures := failures + 1 endif

  method checkPlayer: player
    game := player play: disks;
    self expect: (game isCleanlyGatheredOn: 3);
    self expect: (game record equals: reference)

  method checkSize
    reference := (RecursivePlayer new play: disks) record;
    self expect: reference length = moves;
    self checkPlayer: IterativePlayer new;
    self checkPlayer: CountingPlayer new;
    game := reference replayOn: (Game new disks: disks);
    self expect: (game isCleanlyGatheredOn: 3);
    self expect: ((reference undoOn: game) isCleanlyGatheredOn: 1)

  method checkRules
    game := Game new disks: 3;
    game moveFrom: 2 to: 3;
    game moveFrom: 1 to: 3;
    game moveFrom: 1 to: 3;
    self expect: game fouls = 2;
    self expect: game record length = 1

  method run
    failures := 0;
    self checkRules;
    disks := 1;
    moves := 1;
    while disks <= 8 do
      self checkSize;
      disks := disks + 1;
      moves := 2 * moves + 1
    done;
    if failures = 0 then 1 else 0 endif
end Main

Main new run

(* Sets of integers as AVL trees. No tree is ever changed: adding or removing a key makes a new
   tree, which shares most of its nodes with the old one. *)

class Tree
  method left: smaller key: key right: greater
    Node new setLeft: smaller key: key right: greater
  method tilt
    self left height - self right height
end Tree

class Leaf inherits Tree
  method height 0
  method size 0
  method key 0
  method left self
  method right self
  method isBalanced true
  method includes: key false
  method add: key
    self left: self key: key right: self
  method remove: key self
  method accept: visitor visitor
  method least 0
end Leaf

class Node inherits Tree
  var left key right height
  method setLeft: smaller key: middle right: greater
    left := smaller;
    key := middle;
    right := greater;
    if left height > right height
      then height := left height + 1
      else height := right height + 1
    endif;
    self

  method height height
  method key key
  method left left
  method right right
  method size
    left size + 1 + right size
  method least
    if left instanceOf: Leaf then key else left least endif

  method includes: wanted
    if wanted < key
      then left includes: wanted
      else
        if wanted > key then right includes: wanted else true endif
    endif

  method add: added
    if added < key
      then (self left: (left add: added) key: key right: right) balanced
      else
        if added > key
          then (self left: left key: key right: (right add: added)) balanced
          else self
        endif
    endif

  method remove: removed
    if removed < key
      then (self left: (left remove: removed) key: key right: right) balanced
      else
        if removed > key
          then (self left: left key: key right: (right remove: removed)) balanced
          else self withoutRoot
        endif
    endif

  method withoutRoot
    if right instanceOf: Leaf
      then left
      else (self left: left key: right least right: (right remove: right least)) balanced
    endif

  method balanced
    if self tilt > 1
      then
        if left tilt < 0
          then self rotateRight: (self raiseRightOf: left)
          else self rotateRight: left
        endif
      else
        if self tilt < -1
          then
            if right tilt > 0
              then self rotateLeft: (self raiseLeftOf: right)
              else self rotateLeft: right
            endif
          else self
        endif
    endif

  (* A rotation takes the subtree whose root becomes the root of the whole. *)
  method rotateRight: pivot
    self left: pivot left key: pivot key right: (self left: pivot right key: key right: right)
  method rotateLeft: pivot
    self left: (self left: left key: key right: pivot left) key: pivot key right: pivot right
  method raiseLeftOf: tree
    (self left: tree left key: tree key right: tree right) rotateRight: tree left
  method raiseRightOf: tree
    (self left: tree left key: tree key right: tree right) rotateLeft: tree right

  method isBalanced
    if self tilt * self tilt > 1
      then false
      else
        if left isBalanced then right isBalanced else false endif
    endif

  (* The visitor sees the keys from left to right, and is the result. *)
  method accept: visitor
    left accept: visitor;
    visitor visit: key;
    right accept: visitor
end Node

class Adder
  var sum
  method init
    sum := 0;
    self
  method visit: key
    sum := sum + key
  method result sum
end Adder

(* Counts the keys that are not greater than the one before. *)
class DisorderCounter
  var previous count
  method init
    previous := -1;
    count := 0;
    self
  method visit: key
    if key > previous then self else count := count + 1 endif;
    previous := key
  method result count
end DisorderCounter

class Main
  var all odd i failures
  method expect: fact
    if fact then self else failures := failures + 1 endif
  method expect: tree size: size sum: sum
    self expect: tree isBalanced;
    self expect: tree size = size;
    self expect: (tree accept: Adder new init) result = sum;
    self expect: (tree accept: DisorderCounter new init) result = 0

  (* As 211 is prime, the multiples of 89 give each of 1 to 210 once, out of order. *)
  method shuffled: n
    n * 89 - (n * 89 / 211 * 211)

  method run
    failures := 0;
    all := Leaf new;
    i := 1;
    while i <= 210 do
      all := all add: (self shuffled: i);
      i := i + 1
    done;
    odd := all add: 100;
    i := 2;
    while i <= 210 do
      odd := odd remove: i;
      i := i + 2
    done;
    self expect: all size: 210 sum: 22155;
    self expect: odd size: 105 sum: 11025;
    self expect: all height <= 10;
    self expect: (all includes: 100);
    self expect: (odd includes: 100) = false;
    if failures = 0 then 1 else 0 endif
end Main

Main new run

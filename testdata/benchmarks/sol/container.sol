(* One container holds a number, and later an object. An analysis must let an assignment
   replace what a variable held, or it finds that a number is asked for its area. *)

class Container
  var content
  method put: thing
    content := thing
  method get
    content
end Container

class Square
  var side
  method side: length
    side := length;
    self
  method area
    side * side
end Square

class Main
  var box
  method run
    box := Container new;
    box put: 6;
    box put: (Square new side: box get + 1);
    if box get area = 49 then 1 else 0 endif
end Main

Main new run

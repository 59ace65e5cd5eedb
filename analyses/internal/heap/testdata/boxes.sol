class Cat end Cat
class Dog end Dog
class Box var item
  method put: x  item := x; self
  method item  item
end Box
class Main var one two three
  method box  Box new
  method go
    one := self box put: Cat new; two := self box put: Dog new; three := self box put: Cat new;
    (if 1 < 2 then three else self box endif) put: Dog new;
    one item instanceOf: Cat; (* is Cat, NIL *)
    three item instanceOf: Cat (* is Cat, Dog, NIL *)
end Main
Main new go

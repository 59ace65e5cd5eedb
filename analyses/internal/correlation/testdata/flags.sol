class Cat end Cat
class Dog end Dog
class Main var pet flag
  method any  if 1 < 2 then Cat new else Dog new endif
  method isCat: x  x instanceOf: Cat
  method go
    pet := self any; flag := pet instanceOf: Cat;
    if flag then pet instanceOf: Dog else 0 endif; (* is Cat *)
    if self isCat: pet then 0 else pet instanceOf: Dog endif; (* is Dog *)
    pet := self any;
    if flag then pet instanceOf: Dog else 0 endif (* is Cat, Dog *)
end Main
Main new go

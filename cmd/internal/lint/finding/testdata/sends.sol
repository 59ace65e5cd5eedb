class Dog method bark 1 end Dog
class Cat end Cat
class Keeper
  method feed: pet pet bark
  method maybe: n (if n < 2 then Dog new else Cat new endif) bark
  method wrong self feed: Cat new (* failing-call *)
  method sure Cat new bark (* not-understood *)
  method go: n
    self feed: Dog new; self maybe: n;
    if n < 1 then self wrong else self sure endif
end Keeper
Keeper new go: 3

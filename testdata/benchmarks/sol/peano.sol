(* The integers as chains of objects that end in zero. Built-in integers serve only the checks. *)

class Number
  method isZero false
  method isNegative false
  method minus: n
    self plus: n negated
  method equals: n
    (self minus: n) isZero
  method isBelow: n
    (self minus: n) isNegative
  method abs
    if self isNegative then self negated else self endif
  method squared
    self times: self

  (* The methods from here on are for natural numbers. *)
  method quotient: n
    if self isBelow: n
      then Zero new
      else ((self minus: n) quotient: n) next
    endif
  method remainder: n
    if self isBelow: n
      then self
      else (self minus: n) remainder: n
    endif
  method gcd: n
    if n isZero
      then self
      else n gcd: (self remainder: n)
    endif
  method raisedTo: n
    if n isZero
      then n next
      else self times: (self raisedTo: n previous)
    endif
  method factorial
    if self isZero
      then self next
      else self times: self previous factorial
    endif
end Number

class Zero inherits Number
  method isZero true
  method next
    Positive new after: self
  method previous
    Negative new before: self
  method negated self
  method plus: n n
  method times: n self
  method value 0
end Zero

class Positive inherits Number
  var lower
  method after: n
    lower := n;
    self
  method next
    Positive new after: self
  method previous lower
  method negated
    lower negated previous
  method plus: n
    lower plus: n next
  method times: n
    n plus: (lower times: n)
  method value
    lower value + 1
end Positive

class Negative inherits Number
  var higher
  method before: n
    higher := n;
    self
  method isNegative true
  method next higher
  method previous
    Negative new before: self
  method negated
    higher negated next
  method plus: n
    higher plus: n previous
  method times: n
    (higher times: n) minus: n
  method value
    higher value - 1
end Negative

class Main
  var three five failures
  method numeral: value
    if value = 0 then Zero new else (self numeral: value - 1) next endif
  method expect: n toBe: value
    if n value = value then self else failures := failures + 1 endif
  method expect: fact
    if fact then self else failures := failures + 1 endif

  method checkSigns
    self expect: (three minus: five) toBe: -2;
    self expect: (three negated times: five) toBe: -15;
    self expect: (three minus: five) abs toBe: 2;
    self expect: (five negated squared equals: five squared);
    self expect: ((three plus: three negated) instanceOf: Zero);
    self expect: (five negated isBelow: three)

  method checkNaturals
    self expect: five factorial toBe: 120;
    self expect: (three raisedTo: five) toBe: 243;
    self expect: (five squared quotient: three) toBe: 8;
    self expect: (five factorial gcd: three squared) toBe: 3

  method run
    failures := 0;
    three := self numeral: 3;
    five := self numeral: 5;
    self checkSigns;
    self checkNaturals;
    if failures = 0 then 1 else 0 endif
end Main

Main new run

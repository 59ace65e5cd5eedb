(* The sieve of Eratosthenes as a pipeline. Each prime found adds a filter that drops its
   multiples; a number that passes all filters is the next prime. *)

class Filter
  var prime multiple next
  method prime: number
    prime := number;
    multiple := number * number;
    self

  (* Numbers arrive in ascending order, so the filter only ever adds. The result tells whether
     the number is prime; if so, a new filter stands at the end. *)
  method offer: number
    while multiple < number do
      multiple := multiple + prime
    done;
    if multiple = number
      then false
      else
        if next = nil
          then next := Filter new prime: number; true
          else next offer: number
        endif
    endif

  method report: listener
    listener prime: prime;
    if next = nil then listener else next report: listener endif
end Filter

class Sieve
  var filters candidate
  method upTo: limit
    filters := Filter new prime: 2;
    candidate := 3;
    while candidate <= limit do
      filters offer: candidate;
      candidate := candidate + 1
    done;
    self

  (* Tells the listener each prime in turn, and answers the listener. *)
  method report: listener
    filters report: listener
end Sieve

class Census
  var count sum last twins widestGap
  method init
    count := 0;
    sum := 0;
    last := 2;
    twins := 0;
    widestGap := 0;
    self
  method prime: number
    count := count + 1;
    sum := sum + number;
    if number - last = 2 then twins := twins + 1 else self endif;
    if number - last > widestGap then widestGap := number - last else self endif;
    last := number
  method count count
  method sum sum
  method twins twins
  method widestGap widestGap
end Census

(* Checks each prime another way, by trial division. *)
class Auditor
  var divisor composites
  method init
    composites := 0;
    self
  method prime: number
    divisor := 2;
    while divisor * divisor <= number do
      if number / divisor * divisor = number
        then composites := composites + 1
        else self
      endif;
      divisor := divisor + 1
    done
  method composites composites
end Auditor

class Main
  var sieve census failures
  method expect: fact
    if fact then self else failures := failures + 1 endif

  method run
    failures := 0;
    sieve := Sieve new upTo: 1000;
    census := sieve report: Census new init;
    self expect: census count = 168;
    self expect: census sum = 76127;
    self expect: census twins = 35;
    self expect: census widestGap = 20;
    self expect: (sieve report: Auditor new init) composites = 0;
    if failures = 0 then 1 else 0 endif
end Main

Main new run

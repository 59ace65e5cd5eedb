class Hen  method lay 1   method greet: hen  hen lay    end Hen
class Cow  method milk 2  method greet: cow  cow milk   end Cow
class Pen  var in  method put: it  in := it; self  method take in  end Pen

class Farm
  var a b c d e f coop
  method replaced
    a := Cow new; a := Hen new;
    a lay
  method tested
    if Hen new instanceOf: Hen then b := Hen new else b := Cow new endif;
    b lay
  method paired: day
    if day < 2 then c := Hen new; d := Hen new else c := Cow new; d := Cow new endif;
    c greet: d
  method counted
    if 1 < 2 then e := Hen new else e := Cow new endif;
    e lay
  method penned
    coop := Pen new put: Cow new; f := Pen new put: Hen new;
    coop take lay
  method work
    self replaced; self tested; self paired: 1; self counted; self penned
end Farm

Farm new work

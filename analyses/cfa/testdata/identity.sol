(* The identity function X applied to the identity function Y. A function is an object. *)
class X
  method apply: x
    x
end X

class Y
  method apply: y
    y
end Y

X new apply: Y new

class Box
  var item
  method put: it  item := it
  method before: other  item + 1
end Box

Box new before: (Box new put: 1)

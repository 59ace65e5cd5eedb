class Counter
  method next: n
    n := 1;
    n + 1
end Counter

Counter new next: true

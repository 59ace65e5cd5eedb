class Counter
  method next: n
    if n then n + 1 else 0 endif
end Counter

Counter new next: (if 1 < 2 then 1 else false endif)

class Switch
  method flip: on
    on := true;
    if on then 1 else true + 1 endif
end Switch

Switch new flip: false

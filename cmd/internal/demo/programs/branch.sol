if true then 1 else true + 1 endif

-- Fig. 7 of "A Type-Preserving Compiler in Haskell": the closure captures a and c, not b and d.
let !a : integer = 2
    !b : integer = 4
    !c : integer = 7
    !d : integer = 8
in \(x : integer) -> addInteger (multiplyInteger a x) c

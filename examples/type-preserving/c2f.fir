-- The running example of "A Type-Preserving Compiler in Haskell" (section 3), with 2 for its 1.8.
let !a : integer = 2
    !b : integer = 32
    !c : integer = 24
    !c2f : integer -> integer = \(x : integer) -> addInteger (multiplyInteger a x) b
in c2f c

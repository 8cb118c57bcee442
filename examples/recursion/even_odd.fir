-- Two functions that call each other, for the fixpoint of a tuple (section 4.2, Fig. 8).
letrec
  !even : integer -> bool
    = \(n : integer) -> case bool (equalsInteger n 0) [odd (subtractInteger n 1), True]
  !odd : integer -> bool
    = \(n : integer) -> case bool (equalsInteger n 0) [even (subtractInteger n 1), False]
in
even 10

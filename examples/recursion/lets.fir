-- A term binding and a type binding, which Fig. 7 turns into redexes.
let
  t :: * = integer
  !first : t -> t -> t = \(x : t) (y : t) -> x
  !n : integer = 1
in
addInteger n n

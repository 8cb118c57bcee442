-- Section 2: the number two in the Church encoding, which is a fold, and in the Scott
-- encoding, which is a match and needs ifix. The result is the pair of 2 and its predecessor.
-- A type binding would be opaque, so the abbreviations @0 and @1 name the Scott type.
@0 = \(nat :: * -> *) i -> all r. r -> (nat i -> r) -> r;
@1 = ifix @0 unit;
let
  !church : all r. r -> (r -> r) -> r = /\r -> \(z : r) (s : r -> r) -> s (s z)
  !zero : @1 = iwrap @0 unit (/\r -> \(z : r) (s : @1 -> r) -> z)
  !succ : @1 -> @1 = \(n : @1) -> iwrap @0 unit (/\r -> \(z : r) (s : @1 -> r) -> s n)
  !pred : @1 -> @1 = \(n : @1) -> unwrap n {@1} zero (\(m : @1) -> m)
in
letrec
  !count : @1 -> integer
    = \(n : @1) -> unwrap n {integer} 0 (\(m : @1) -> addInteger 1 (count m))
in
mkPairData
  (iData (church {integer} 0 (addInteger 1)))
  (iData (count (pred (church {@1} zero succ))))

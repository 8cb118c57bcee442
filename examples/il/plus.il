-- §4.4: one addition serves integers of every levity, because `case` is strict in any.
let plus : all (g1 :: Lev). all (g2 :: Lev). all (g3 :: Lev).
           integer^g1 ~> integer^g2 ~> integer^g3 =
  /\(g1 :: Lev) -> /\(g2 :: Lev) -> /\(g3 :: Lev) ->
  \(x : integer^g1) -> \(y : integer^g2) ->
    case x of I# a -> case y of I# b -> I#^g3 (primop addInteger(a, b))
in
plus {L} {U} {U} (plus {U} {L} {L} (I# 1) (I#^L 2)) (I# 39)

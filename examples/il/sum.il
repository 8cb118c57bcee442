-- §4.8: a list whose spine has any levity and whose elements have any convention. One `sum`
-- serves them all, because it is strict in everything.
@Shape = \(g :: Lev) -> \(n :: Conv) -> \(t :: TYPE PtrR n) ->
  \(self :: * -> TYPE PtrR Eval^g) -> \(_ :: *) -> sop^g [] [t, self unit];
@List = \(g :: Lev) -> \(n :: Conv) -> \(t :: TYPE PtrR n) -> ifix (@Shape g n t) unit;
@Integers = \(spine :: Lev) -> \(g :: Lev) -> @List spine Eval^g integer^g;
let cons : all (spine :: Lev). all (g :: Lev).
           integer^g ~> @Integers spine g ~> @Integers spine g =
  /\(spine :: Lev) -> /\(g :: Lev) -> \(x : integer^g) -> \(xs : @Integers spine g) ->
    iwrap (@Shape spine Eval^g integer^g) unit
      (construct (sop^spine [] [integer^g, @Integers spine g]) 1 [x, xs])
in
let nil : all (spine :: Lev). all (g :: Lev). unit ~> @Integers spine g =
  /\(spine :: Lev) -> /\(g :: Lev) -> \(_ : unit) ->
    iwrap (@Shape spine Eval^g integer^g) unit
      (construct (sop^spine [] [integer^g, @Integers spine g]) 0 [])
in
recursive
  sum : all (g1 :: Lev). all (g2 :: Lev). all (g3 :: Lev). @Integers g1 g2 ~> integer^g3 =
    /\(g1 :: Lev) -> /\(g2 :: Lev) -> /\(g3 :: Lev) -> \(items : @Integers g1 g2) ->
      inspect integer^g3 (unwrap items) [
        () -> I#^g3 0;
        (x, xs) ->
          case x of I# a ->
          case sum {g1} {g2} {g3} xs of I# b -> I#^g3 (primop addInteger(a, b))
      ]
in
let strict : @Integers U L =
  cons {U} {L} (I#^L 1) (cons {U} {L} (I#^L 2) (nil {U} {L} (con unit ())))
in
sum {L} {U} {U}
  (cons {L} {U} (sum {U} {L} {U} strict) (cons {L} {U} (I# 4) (nil {L} {U} (con unit ()))))

-- §4.8: `map` reads any list, but must choose the levities of the one that it builds. This one is
-- lazy, so it works on an endless list.
@Shape = \(g :: Lev) -> \(n :: Conv) -> \(t :: TYPE PtrR n) ->
  \(self :: * -> TYPE PtrR Eval^g) -> \(_ :: *) -> sop^g [] [t, self unit];
@List = \(g :: Lev) -> \(n :: Conv) -> \(t :: TYPE PtrR n) -> ifix (@Shape g n t) unit;
@Stream = \(t :: TYPE PtrR Eval^L) -> @List L Eval^L t;
@Cell = \(t :: TYPE PtrR Eval^L) -> sop^L [] [t, @Stream t];
recursive
  map : all (g :: Lev). all (n :: Conv). all (a :: TYPE PtrR n). all (b :: TYPE PtrR Eval^L).
        (a ~> b) ~> @List g n a ~> @Stream b =
    /\(g :: Lev) -> /\(n :: Conv) -> /\(a :: TYPE PtrR n) -> /\(b :: TYPE PtrR Eval^L) ->
    \(f : a ~> b) -> \(items : @List g n a) ->
      iwrap (@Shape L Eval^L b) unit
        (inspect (@Cell b) (unwrap items) [
          () -> construct (@Cell b) 0 [];
          (x, xs) -> construct (@Cell b) 1 [f x, map {g} {n} {a} {b} f xs]
        ]);
  -- 1, 2, 4, …: each is made from the one before, which is evaluated once.
  powers : @Stream integer^L =
    iwrap (@Shape L Eval^L integer^L) unit
      (construct (@Cell integer^L) 1 [
        I#^L 1,
        map {L} {Eval^L} {integer^L} {integer^L} (\(x : integer^L) -> lazy addInteger(x, x)) powers
      ]);
  nth : Int# ~> @Stream integer^L ~> integer^L =
    \(index : Int#) -> \(items : @Stream integer^L) ->
      inspect integer^L (unwrap items) [
        () -> error {integer^L} 1;
        (x, xs) ->
          switch integer^L (primop equalsInteger(index, 0)) [
            () -> nth (primop subtractInteger(index, 1)) xs;
            () -> x
          ]
      ]
in
nth 64 powers

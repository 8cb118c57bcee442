-- §4.8: `map` cannot build a cell whose field has an unknown levity (mono-conv).
/\(g :: Lev) -> /\(b :: TYPE PtrR Eval^g) -> \(f : integer ~> b) -> \(x : integer) ->
  construct (sop^L [] [b]) 1 [f x]

-- §3.4: the code would have to know which registers hold `x` and `y` (mono-rep).
/\(r :: Rep) -> /\(a :: TYPE r Eval) -> /\(c :: *) ->
  Clos (\(f : a ~> a ~> c) -> \(x : a) -> \(y : a) -> f x y)

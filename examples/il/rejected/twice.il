-- §4.6: the code would have to know whether to evaluate `f x` (mono-conv).
/\(g :: Lev) -> /\(t :: TYPE PtrR Eval^g) -> \(f : t ~> t) -> \(x : t) -> f (f x)

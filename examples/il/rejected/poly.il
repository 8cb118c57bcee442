-- §3.1: the code would have to know the arity of `g` (mono-conv).
/\(n :: Conv) -> /\(a :: TYPE PtrR n) -> \(f : integer ~> integer ~> a) ->
  let g : integer ~> a = f (I# 3) in
  construct (sop [a, a]) 0 [g (I# 5), g (I# 4)]

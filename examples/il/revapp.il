-- §4.5: `revapp` only moves `x`, so any convention will do; and it calls `f` last, so the result
-- may have any representation.
let revapp : all (n :: Conv). all (r :: Rep). all (g :: Lev).
             all (a :: TYPE PtrR n). all (b :: TYPE r Eval^g). a ~> (a ~> b) ~> b =
  /\(n :: Conv) -> /\(r :: Rep) -> /\(g :: Lev) ->
  /\(a :: TYPE PtrR n) -> /\(b :: TYPE r Eval^g) ->
    \(x : a) -> \(f : a ~> b) -> f x
in
-- `x` is a thunk that is never forced, and the result is unboxed.
let two : Int# =
  revapp {Eval^L} {IntR} {U} {integer^L} {Int#} (error {integer^L} 1) (\(_ : integer^L) -> 2)
in
-- `x` is a primitive function, and the result is boxed.
revapp {Call[IntR]} {PtrR} {U} {Int# ~> Int#} {integer}
  (\(i : Int#) -> primop multiplyInteger(i, 21))
  (\(h : Int# ~> Int#) -> I# (h two))

-- §3.5 and §3.7: the kind of `a` says that it takes two more arguments, so `f` has arity 4 and
-- `g` arity 3. `g` is η-expanded in ML, though its type shows only one arrow.
let poly : all (a :: TYPE PtrR Call[PtrR, IntR]). (integer ~> integer ~> a) ~> sop [a, a] =
  /\(a :: TYPE PtrR Call[PtrR, IntR]) -> \(f : integer ~> integer ~> a) ->
    let g : integer ~> a = f (I# 3) in
    construct (sop [a, a]) 0 [g (I# 5), g (I# 4)]
in
let digits : integer ~> integer ~> integer ~> Int# ~> Int# =
  \(w : integer) -> \(x : integer) -> \(y : integer) -> \(d : Int#) ->
    case w of I# a -> case x of I# b -> case y of I# c ->
    primop addInteger(
      primop addInteger(primop multiplyInteger(a, 1000), primop multiplyInteger(b, 100)),
      primop addInteger(primop multiplyInteger(c, 10), d))
in
inspect Int# (poly {integer ~> Int# ~> Int#} digits) [
  (first, second) ->
    primop addInteger(primop multiplyInteger(first (I# 1) 2, 10000), second (I# 6) 7)
]

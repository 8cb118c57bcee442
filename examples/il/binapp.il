-- §3.4: the result of a tail call, and that of `error`, may have any representation.
let binapp : all (r :: Rep). all (a :: *). all (b :: *). all (c :: TYPE r Eval).
             (a ~> b ~> c) ~> a ~> b ~> c =
  /\(r :: Rep) -> /\(a :: *) -> /\(b :: *) -> /\(c :: TYPE r Eval) ->
    \(f : a ~> b ~> c) -> \(x : a) -> \(y : b) -> f x y
in
let fail : all (r :: Rep). all (g :: Lev). all (t :: TYPE r Eval^g). Int# ~> t =
  /\(r :: Rep) -> /\(g :: Lev) -> /\(t :: TYPE r Eval^g) -> \(code : Int#) -> error {t} code
in
binapp {IntR} {bool} {integer} {Int#}
  (\(ok : bool) -> \(x : integer) ->
     switch Int# ok [() -> fail {IntR} {U} {Int#} 1; () -> case x of I# n -> n])
  (con bool True)
  (I# 5)

-- §4.6: `twice` must know whether to evaluate `f x` or to make a thunk of it, so there are two.
let lazily : all (t :: TYPE PtrR Eval^L). (t ~> t) ~> t ~> t =
  /\(t :: TYPE PtrR Eval^L) -> \(f : t ~> t) -> \(x : t) -> f (f x)
in
let eagerly : all (t :: *). (t ~> t) ~> t ~> t =
  /\(t :: *) -> \(f : t ~> t) -> \(x : t) -> f (f x)
in
case lazily {integer^L}
       (\(_ : integer^L) -> lazy trace{integer^L}(lifted (con string "lazy"), I#^L 4))
       (I#^L 0)
of I# a ->
case eagerly {integer}
       (\(_ : integer) -> builtin trace{integer}((con string "eager"), I# 3))
       (I# 0)
of I# b -> primop addInteger(a, b)

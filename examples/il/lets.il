-- §4.6: a `let` binds an answer of any convention, and anything else of a known one.
let bindings : all (g :: Lev). integer^g ~> Int# =
  /\(g :: Lev) -> \(given : integer^g) ->
    let answer : integer^g = I#^g 1 in
    let never : integer^L = error {integer^L} 1 in
    let identity : all (h :: Lev). integer^h ~> integer^h = /\(h :: Lev) -> \(x : integer^h) -> x in
    case identity {g} answer of I# a -> case given of I# b -> primop addInteger(a, b)
in
bindings {L} (I#^L 2)

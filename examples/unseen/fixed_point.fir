-- The Mandelbrot set in fixed point: signed arithmetic in nested loops, over a state that is a pair.
let
  data (Pair :: * -> * -> *) a b | matchPair where
    Both : a -> b -> Pair a b
  !times : integer -> integer -> integer
    = \(a : integer) (b : integer) -> quotientInteger (multiplyInteger a b) 10000
in
letrec
  !sum : integer -> integer -> (integer -> integer) -> integer
    = \(n : integer) (total : integer) (f : integer -> integer) ->
        case integer (equalsInteger n 0) [sum (subtractInteger n 1) (addInteger total (f n)) f, total]
  !escape : integer -> integer -> integer -> Pair integer integer -> integer
    = \(cx : integer) (cy : integer) (turns : integer) (z : Pair integer integer) ->
        matchPair {integer} {integer} z {integer} (\(x : integer) (y : integer) ->
          let !xx : integer = times x x
              !yy : integer = times y y
          in
          case integer (case bool (equalsInteger turns 50) [lessThanInteger 40000 (addInteger xx yy), True])
            [ escape cx cy (addInteger turns 1)
                (Both {integer} {integer} (addInteger (subtractInteger xx yy) cx)
                   (addInteger (multiplyInteger 2 (times x y)) cy))
            , turns ])
in
\(n : integer) ->
  let !scaled : integer -> integer = \(i : integer) -> quotientInteger (multiplyInteger i 30000) n in
  sum n 0 (\(i : integer) -> sum n 0 (\(j : integer) ->
    escape (subtractInteger (scaled i) 20000) (subtractInteger (scaled j) 15000) 0 (Both {integer} {integer} 0 0)))

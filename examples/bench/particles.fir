-- A bouncing particle in fixed point, with the same code for each axis.
let
  data Vector | matchVector where
    Vector : integer -> integer -> integer -> Vector
  data (Pair :: * -> * -> *) a b | matchPair where
    Pair : a -> b -> Pair a b
  ~plus : Vector -> Vector -> Vector
    = \(u : Vector) (v : Vector) ->
      matchVector
        u {Vector}
        (\(a : integer) (b : integer) (c : integer) ->
           matchVector
             v {Vector}
             (\(d : integer) (e : integer) (f : integer) ->
                Vector (addInteger a d) (addInteger b e) (addInteger c f)))
  ~scale : integer -> Vector -> Vector
    = \(k : integer) (v : Vector) ->
      matchVector
        v {Vector}
        (\(a : integer) (b : integer) (c : integer) ->
           Vector
             (divideInteger (multiplyInteger a k) 100)
             (divideInteger (multiplyInteger b k) 100)
             (divideInteger (multiplyInteger c k) 100))
  ~abs : integer -> integer
    = \(x : integer) -> case integer (lessThanInteger x 0) [x, subtractInteger 0 x]
  ~bounce : Vector -> Vector -> Vector
    = \(p : Vector) (v : Vector) ->
      matchVector
        p {Vector}
        (\(x : integer) (y : integer) (z : integer) ->
           matchVector
             v {Vector}
             (\(a : integer) (b : integer) (c : integer) ->
                Vector
                  (case integer (case bool (lessThanInteger 900 (abs x))
                     [False,
                      lessThanInteger 0 (multiplyInteger x a)])
                     [a,
                      subtractInteger 0 (divideInteger (multiplyInteger a 9) 10)])
                  (case integer (case bool (lessThanInteger 900 (abs y))
                     [False,
                      lessThanInteger 0 (multiplyInteger y b)])
                     [b,
                      subtractInteger 0 (divideInteger (multiplyInteger b 9) 10)])
                  (case integer (case bool (lessThanInteger 900 (abs z))
                     [False,
                      lessThanInteger 0 (multiplyInteger z c)])
                     [c,
                      subtractInteger 0 (divideInteger (multiplyInteger c 9) 10)])))
  ~advance : Pair Vector Vector -> Pair Vector Vector
    = \(body : Pair Vector Vector) ->
      matchPair {Vector} {Vector}
        body {Pair Vector Vector}
        (\(p : Vector) (v : Vector) ->
           let
             ~pulled : Vector
               = plus (scale 99 v) (Vector 0 -98 0)
           in
           Pair {Vector} {Vector} (plus p (scale 10 pulled)) (bounce p pulled))
  ~first : all a b. Pair a b -> a
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {a} (\(x : a) (y : b) -> x)
in
letrec
  ~times : all a. integer -> (a -> a) -> a -> a
    = /\a ->
      \(n : integer) (f : a -> a) (x : a) ->
        case a (lessThanEqualsInteger n 0) [times {a} (subtractInteger n 1) f (f x), x]
in
let
  ~mix : integer -> integer -> integer
    = \(h : integer) (x : integer) -> modInteger (addInteger (multiplyInteger h 31) x) 1000003
in
\(n : integer) ->
  matchVector
    (first {Vector} {Vector}
       (times {Pair Vector Vector}
          n
          advance
          (Pair {Vector} {Vector} (Vector 0 0 0) (Vector 900 (multiplyInteger n 10) -700)))) {integer}
    (\(x : integer) (y : integer) (z : integer) -> mix (mix x y) z)

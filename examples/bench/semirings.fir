-- Powers of a matrix over two semirings: Fibonacci numbers, and shortest walks.
let
  data (Semiring :: * -> *) a | matchSemiring where
    Operations : a -> a -> (a -> a -> a) -> (a -> a -> a) -> Semiring a
  data (Square :: * -> *) a | matchSquare where
    Entries : a -> a -> a -> a -> Square a
  !product : all a. Semiring a -> Square a -> Square a -> Square a
    = /\a ->
      \(ring : Semiring a) (x : Square a) (y : Square a) ->
        matchSemiring {a}
          ring {Square a}
          (\(zero : a) (one : a) (plus : a -> a -> a) (by : a -> a -> a) ->
             matchSquare {a}
               x {Square a}
               (\(a : a) (b : a) (c : a) (d : a) ->
                  matchSquare {a}
                    y {Square a}
                    (\(e : a) (f : a) (g : a) (h : a) ->
                       Entries {a}
                         (plus (by a e) (by b g))
                         (plus (by a f) (by b h))
                         (plus (by c e) (by d g))
                         (plus (by c f) (by d h)))))
  !even : integer -> bool
    = \(x : integer) -> equalsInteger (modInteger x 2) 0
in
letrec
  !power : all a. Semiring a -> Square a -> integer -> Square a
    = /\a ->
      \(ring : Semiring a) (x : Square a) (n : integer) ->
        case (Square a) (equalsInteger n 0)
          [let
            !half : Square a
              = power {a} ring (product {a} ring x x) (divideInteger n 2)
          in
          case (Square a) (even n) [product {a} ring x half, half],
           matchSemiring {a}
             ring {Square a}
             (\(zero : a) (one : a) (plus : a -> a -> a) (by : a -> a -> a) ->
                Entries {a} one zero zero one)]
in
let
  !corner : all a. Square a -> a
    = /\a -> \(x : Square a) -> matchSquare {a} x {a} (\(a : a) (b : a) (c : a) (d : a) -> b)
  !modular : Semiring integer
    = Operations {integer}
      0
      1
      (\(x : integer) (y : integer) -> modInteger (addInteger x y) 10007)
      (\(x : integer) (y : integer) -> modInteger (multiplyInteger x y) 10007)
  !min : integer -> integer -> integer
    = \(x : integer) (y : integer) -> case integer (lessThanEqualsInteger x y) [y, x]
  !tropical : Semiring integer
    = Operations {integer} 1000000000 0 min addInteger
in
\(n : integer) ->
  addInteger
    (corner {integer} (power {integer} modular (Entries {integer} 1 1 1 0) n))
    (corner {integer} (power {integer} tropical (Entries {integer} 3 1 2 5) n))

-- The longest of Collatz's sequences, through general loops.
let
  data (Pair :: * -> * -> *) a b | matchPair where
    Pair : a -> b -> Pair a b
in
letrec
  !until : all a. (a -> bool) -> (a -> a) -> a -> a
    = /\a -> \(done : a -> bool) (f : a -> a) (x : a) -> case a (done x) [until {a} done f (f x), x]
in
let
  !even : integer -> bool
    = \(x : integer) -> equalsInteger (modInteger x 2) 0
  !next : integer -> integer
    = \(x : integer) ->
      case integer (even x) [addInteger (multiplyInteger 3 x) 1, divideInteger x 2]
  !second : all a b. Pair a b -> b
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {b} (\(x : a) (y : b) -> y)
  !first : all a b. Pair a b -> a
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {a} (\(x : a) (y : b) -> x)
  !steps : integer -> integer
    = \(x : integer) ->
      second {integer} {integer}
        (until {Pair integer integer}
           (\(p : Pair integer integer) -> equalsInteger (first {integer} {integer} p) 1)
           (\(p : Pair integer integer) ->
              Pair {integer} {integer}
                (next (first {integer} {integer} p))
                (addInteger (second {integer} {integer} p) 1))
           (Pair {integer} {integer} x 0))
in
letrec
  !forRange : all a. integer -> integer -> (a -> integer -> a) -> a -> a
    = /\a ->
      \(from : integer) (to : integer) (f : a -> integer -> a) (z : a) ->
        case a (lessThanInteger from to) [z, forRange {a} (addInteger from 1) to f (f z from)]
in
let
  !maximumBy : (integer -> integer) -> integer -> integer -> Pair integer integer
    = \(f : integer -> integer) (from : integer) (to : integer) ->
      forRange {Pair integer integer}
        from
        to
        (\(best : Pair integer integer) (x : integer) ->
           case (Pair integer integer) (lessThanInteger (second {integer} {integer} best) (f x))
             [best,
              Pair {integer} {integer} x (f x)])
        (Pair {integer} {integer} 0 0)
in
\(n : integer) -> first {integer} {integer} (maximumBy steps 1 n)

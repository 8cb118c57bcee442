-- Fermat's test for primes, with a power that works for any product.
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
let
  !even : integer -> bool
    = \(x : integer) -> equalsInteger (modInteger x 2) 0
in
letrec
  !powerBy : all a. (a -> a -> a) -> a -> a -> integer -> a
    = /\a ->
      \(product : a -> a -> a) (one : a) (x : a) (n : integer) ->
        case a (equalsInteger n 0)
          [case a (even n)
            [product x (powerBy {a} product one x (subtractInteger n 1)),
             powerBy {a} product one (product x x) (divideInteger n 2)],
           one]
in
let
  !passes : integer -> integer -> bool
    = \(p : integer) (base : integer) ->
      equalsInteger
        (powerBy {integer}
           (\(x : integer) (y : integer) -> modInteger (multiplyInteger x y) p)
           1
           base
           (subtractInteger p 1))
        1
  !not : bool -> bool = \(b : bool) -> case bool b [True, False]
in
letrec
  !any : all a. (a -> bool) -> List a -> bool
    = /\a ->
      \(p : a -> bool) (xs : List a) ->
        matchList {a}
          xs {bool}
          False
          (\(x : a) (rest : List a) -> case bool (p x) [any {a} p rest, True])
in
let
  !compose : all a b c. (a -> b) -> (c -> a) -> c -> b
    = /\a b c -> \(f : a -> b) (g : c -> a) (x : c) -> f (g x)
  !every : all a. (a -> bool) -> List a -> bool
    = /\a -> \(p : a -> bool) (xs : List a) -> not (any {a} (compose {bool} {bool} {a} not p) xs)
  !isProbablyPrime : integer -> bool
    = \(p : integer) ->
      every {integer} (passes p) (Cons {integer} 2 (Cons {integer} 3 (Nil {integer})))
in
letrec
  !foldLeft : all a b. (a -> b -> a) -> a -> List b -> a
    = /\a b ->
      \(f : a -> b -> a) (z : a) (xs : List b) ->
        matchList {b} xs {a} z (\(x : b) (rest : List b) -> foldLeft {a} {b} f (f z x) rest)
in
let
  !sum : List integer -> integer
    = \(xs : List integer) -> foldLeft {integer} {integer} addInteger 0 xs
in
letrec
  !filter : all a. (a -> bool) -> List a -> List a
    = /\a ->
      \(p : a -> bool) (xs : List a) ->
        matchList {a}
          xs {List a}
          (Nil {a})
          (\(x : a) (rest : List a) ->
             case (List a) (p x) [filter {a} p rest, Cons {a} x (filter {a} p rest)])
in
letrec
  !range : integer -> integer -> List integer
    = \(from : integer) (to : integer) ->
      case (List integer) (lessThanInteger from to)
        [Nil {integer},
         Cons {integer} from (range (addInteger from 1) to)]
in
\(n : integer) -> sum (filter {integer} isProbablyPrime (range 100 (addInteger 100 n)))

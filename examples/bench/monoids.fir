-- One fold gives a sum, a count and a maximum, through a product of monoids.
let
  data (Monoid :: * -> *) a | matchMonoid where
    Combining : a -> (a -> a -> a) -> Monoid a
  data (Pair :: * -> * -> *) a b | matchPair where
    Pair : a -> b -> Pair a b
in
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
let
  !empty : all a. Monoid a -> a
    = /\a -> \(m : Monoid a) -> matchMonoid {a} m {a} (\(z : a) (f : a -> a -> a) -> z)
  !combine : all a. Monoid a -> a -> a -> a
    = /\a -> \(m : Monoid a) -> matchMonoid {a} m {a -> a -> a} (\(z : a) (f : a -> a -> a) -> f)
  !first : all a b. Pair a b -> a
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {a} (\(x : a) (y : b) -> x)
  !second : all a b. Pair a b -> b
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {b} (\(x : a) (y : b) -> y)
  !both : all a b. Monoid a -> Monoid b -> Monoid (Pair a b)
    = /\a b ->
      \(m : Monoid a) (n : Monoid b) ->
        Combining {Pair a b}
          (Pair {a} {b} (empty {a} m) (empty {b} n))
          (\(p : Pair a b) (q : Pair a b) ->
             Pair {a} {b}
               (combine {a} m (first {a} {b} p) (first {a} {b} q))
               (combine {b} n (second {a} {b} p) (second {a} {b} q)))
in
letrec
  !foldRight : all a b. (a -> b -> b) -> b -> List a -> b
    = /\a b ->
      \(f : a -> b -> b) (z : b) (xs : List a) ->
        matchList {a} xs {b} z (\(x : a) (rest : List a) -> f x (foldRight {a} {b} f z rest))
in
let
  !compose : all a b c. (a -> b) -> (c -> a) -> c -> b
    = /\a b c -> \(f : a -> b) (g : c -> a) (x : c) -> f (g x)
  !foldMap : all a b. Monoid a -> (b -> a) -> List b -> a
    = /\a b ->
      \(m : Monoid a) (f : b -> a) (xs : List b) ->
        foldRight {b} {a} (compose {a} {a -> a} {b} (combine {a} m) f) (empty {a} m) xs
  !adding : Monoid integer = Combining {integer} 0 addInteger
  !max : integer -> integer -> integer
    = \(x : integer) (y : integer) -> case integer (lessThanEqualsInteger x y) [x, y]
  !greatest : Monoid integer = Combining {integer} 0 max
  !random : integer -> integer
    = \(seed : integer) -> modInteger (addInteger (multiplyInteger seed 1103) 12345) 32749
in
letrec
  !randoms : integer -> integer -> List integer
    = \(count : integer) (seed : integer) ->
      case (List integer) (lessThanEqualsInteger count 0)
        [Cons {integer} seed (randoms (subtractInteger count 1) (random seed)),
         Nil {integer}]
in
\(n : integer) ->
  matchPair {integer} {Pair integer integer}
    (foldMap {Pair integer (Pair integer integer)} {integer}
       (both {integer} {Pair integer integer} adding (both {integer} {integer} adding greatest))
       (\(x : integer) -> Pair {integer} {Pair integer integer} x (Pair {integer} {integer} 1 x))
       (randoms n 9)) {integer}
    (\(total : integer) (rest : Pair integer integer) ->
       addInteger
         (divideInteger total (first {integer} {integer} rest))
         (second {integer} {integer} rest))

-- All the permutations of a list, through map and a right fold.
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
letrec
  !foldRight : all a b. (a -> b -> b) -> b -> List a -> b
    = /\a b -> \(f : a -> b -> b) (z : b) (xs : List a) ->
        matchList {a} xs {b} z (\(x : a) (rest : List a) -> f x (foldRight {a} {b} f z rest))
in
let
  !map : all a b. (a -> b) -> List a -> List b
    = /\a b -> \(f : a -> b) -> foldRight {a} {List b} (\(x : a) -> Cons {b} (f x)) (Nil {b})
  !concatMap : all a b. (a -> List b) -> List a -> List b
    = /\a b -> \(f : a -> List b) ->
        foldRight {a} {List b} (\(x : a) (rest : List b) -> foldRight {b} {List b} (Cons {b}) rest (f x)) (Nil {b})
in
letrec
  !insertions : all a. a -> List a -> List (List a)
    = /\a -> \(x : a) (xs : List a) ->
        Cons {List a} (Cons {a} x xs)
          (matchList {a} xs {List (List a)} (Nil {List a})
             (\(y : a) (rest : List a) -> map {List a} {List a} (Cons {a} y) (insertions {a} x rest)))
  !permutations : integer -> List (List integer)
    = \(n : integer) ->
        case (List (List integer)) (equalsInteger n 0)
          [ concatMap {List integer} {List integer} (insertions {integer} n) (permutations (subtractInteger n 1))
          , Cons {List integer} (Nil {integer}) (Nil {List integer}) ]
  !repeat : integer -> integer -> integer
    = \(n : integer) (seed : integer) ->
        case integer (equalsInteger n 0)
          [ repeat (subtractInteger n 1)
              (foldRight {List integer} {integer}
                 (\(p : List integer) (h : integer) ->
                    foldRight {integer} {integer}
                      (\(x : integer) (h : integer) -> modInteger (addInteger (multiplyInteger h 31) x) 1000003) h p)
                 seed (permutations (addInteger 4 (modInteger n 4))))
          , seed ]
in
\(n : integer) -> repeat n 1

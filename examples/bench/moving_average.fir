-- Moving averages from prefix sums, and how often two of them cross.
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
letrec
  !scan : all a b. (a -> b -> a) -> a -> List b -> List a
    = /\a b ->
      \(f : a -> b -> a) (z : a) (xs : List b) ->
        Cons {a}
          z
          (matchList {b}
             xs {List a}
             (Nil {a})
             (\(x : b) (rest : List b) -> scan {a} {b} f (f z x) rest))
in
letrec
  !map : all a b. (a -> b) -> List a -> List b
    = /\a b ->
      \(f : a -> b) (xs : List a) ->
        matchList {a}
          xs {List b}
          (Nil {b})
          (\(x : a) (rest : List a) -> Cons {b} (f x) (map {a} {b} f rest))
in
letrec
  !zipWith : all a b c. (a -> b -> c) -> List a -> List b -> List c
    = /\a b c ->
      \(f : a -> b -> c) (xs : List a) (ys : List b) ->
        matchList {a}
          xs {List c}
          (Nil {c})
          (\(x : a) (xt : List a) ->
             matchList {b}
               ys {List c}
               (Nil {c})
               (\(y : b) (yt : List b) -> Cons {c} (f x y) (zipWith {a} {b} {c} f xt yt)))
in
let
  !flip : all a b c. (a -> b -> c) -> b -> a -> c
    = /\a b c -> \(f : a -> b -> c) (x : b) (y : a) -> f y x
in
letrec
  !drop : all a. integer -> List a -> List a
    = /\a ->
      \(n : integer) (xs : List a) ->
        case (List a) (lessThanEqualsInteger n 0)
          [matchList {a}
            xs {List a}
            (Nil {a})
            (\(x : a) (rest : List a) -> drop {a} (subtractInteger n 1) rest),
           xs]
in
let
  !averages : integer -> List integer -> List integer
    = \(width : integer) (xs : List integer) ->
      let
        !sums : List integer
          = scan {integer} {integer} addInteger 0 xs
      in
      map {integer} {integer}
        (\(s : integer) -> divideInteger s width)
        (zipWith {integer} {integer} {integer}
           (flip {integer} {integer} {integer} subtractInteger)
           sums
           (drop {integer} width sums))
in
letrec
  !foldLeft : all a b. (a -> b -> a) -> a -> List b -> a
    = /\a b ->
      \(f : a -> b -> a) (z : a) (xs : List b) ->
        matchList {b} xs {a} z (\(x : b) (rest : List b) -> foldLeft {a} {b} f (f z x) rest)
in
let
  !length : all a. List a -> integer
    = /\a ->
      \(xs : List a) -> foldLeft {integer} {a} (\(n : integer) (x : a) -> addInteger n 1) 0 xs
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
let
  !crossings : List integer -> integer
    = \(xs : List integer) ->
      length {integer}
        (filter {integer}
           (\(x : integer) -> lessThanInteger x 0)
           (zipWith {integer} {integer} {integer} multiplyInteger xs (drop {integer} 1 xs)))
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
  let
    !prices : List integer
      = map {integer} {integer} (\(x : integer) -> addInteger 100 (modInteger x 50)) (randoms n 3)
  in
  crossings
    (zipWith {integer} {integer} {integer} subtractInteger (averages 3 prices) (averages 8 prices))

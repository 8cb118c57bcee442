-- The correlation of two series, from sums over zipped lists.
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
letrec
  !foldLeft : all a b. (a -> b -> a) -> a -> List b -> a
    = /\a b ->
      \(f : a -> b -> a) (z : a) (xs : List b) ->
        matchList {b} xs {a} z (\(x : b) (rest : List b) -> foldLeft {a} {b} f (f z x) rest)
in
let
  !flip : all a b c. (a -> b -> c) -> b -> a -> c
    = /\a b c -> \(f : a -> b -> c) (x : b) (y : a) -> f y x
  !reverse : all a. List a -> List a
    = /\a ->
      \(xs : List a) -> foldLeft {List a} {a} (flip {a} {List a} {List a} (Cons {a})) (Nil {a}) xs
  !sum : List integer -> integer
    = \(xs : List integer) -> foldLeft {integer} {integer} addInteger 0 xs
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
  !dot : List integer -> List integer -> integer
    = \(xs : List integer) (ys : List integer) ->
      sum (zipWith {integer} {integer} {integer} multiplyInteger xs ys)
  !length : all a. List a -> integer
    = /\a ->
      \(xs : List a) -> foldLeft {integer} {a} (\(n : integer) (x : a) -> addInteger n 1) 0 xs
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
let
  !centred : List integer -> List integer
    = \(xs : List integer) ->
      let
        !mean : integer
          = divideInteger (sum xs) (length {integer} xs)
      in
      map {integer} {integer} (\(x : integer) -> subtractInteger x mean) xs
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
letrec
  !range : integer -> integer -> List integer
    = \(from : integer) (to : integer) ->
      case (List integer) (lessThanInteger from to)
        [Nil {integer},
         Cons {integer} from (range (addInteger from 1) to)]
in
\(n : integer) ->
  let
    !xs : List integer
      = centred (map {integer} {integer} (\(x : integer) -> modInteger x 100) (randoms n 17))
    !ys : List integer
      = centred
        (map {integer} {integer} (\(i : integer) -> modInteger (multiplyInteger i i) 37) (range 0 n))
  in
  divideInteger
    (multiplyInteger (multiplyInteger (dot xs ys) (dot xs ys)) 10000)
    (addInteger (multiplyInteger (dot xs xs) (dot ys ys)) 1)

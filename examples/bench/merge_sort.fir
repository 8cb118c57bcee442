-- Merge sort, by an order that is built from smaller ones.
let
  data Ordering | matchOrdering where
    Less : Ordering
    Equal : Ordering
    Greater : Ordering
  data (Ord :: * -> *) a | matchOrd where
    Comparing : (a -> a -> Ordering) -> Ord a
in
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
let
  !compare : all a. Ord a -> a -> a -> Ordering
    = /\a ->
      \(ord : Ord a) -> matchOrd {a} ord {a -> a -> Ordering} (\(f : a -> a -> Ordering) -> f)
  !on : all a b. (a -> b) -> Ord b -> Ord a
    = /\a b ->
      \(f : a -> b) (ord : Ord b) -> Comparing {a} (\(x : a) (y : a) -> compare {b} ord (f x) (f y))
  !thenBy : all a. Ord a -> Ord a -> Ord a
    = /\a ->
      \(one : Ord a) (other : Ord a) ->
        Comparing {a}
          (\(x : a) (y : a) ->
             matchOrdering
               (compare {a} one x y) {all dead. Ordering}
               (/\dead -> Less)
               (/\dead -> compare {a} other x y)
               (/\dead -> Greater) {unit})
in
letrec
  !merge : all a. Ord a -> List a -> List a -> List a
    = /\a ->
      \(ord : Ord a) (xs : List a) (ys : List a) ->
        matchList {a}
          xs {List a}
          ys
          (\(x : a) (xt : List a) ->
             matchList {a}
               ys {List a}
               xs
               (\(y : a) (yt : List a) ->
                  matchOrdering
                    (compare {a} ord x y) {all dead. List a}
                    (/\dead -> Cons {a} x (merge {a} ord xt ys))
                    (/\dead -> Cons {a} x (merge {a} ord xt ys))
                    (/\dead -> Cons {a} y (merge {a} ord xs yt)) {unit}))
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
  !take : all a. integer -> List a -> List a
    = /\a ->
      \(n : integer) (xs : List a) ->
        case (List a) (lessThanEqualsInteger n 0)
          [matchList {a}
            xs {List a}
            (Nil {a})
            (\(x : a) (rest : List a) -> Cons {a} x (take {a} (subtractInteger n 1) rest)),
           Nil {a}]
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
letrec
  !sort : all a. Ord a -> List a -> List a
    = /\a ->
      \(ord : Ord a) (xs : List a) ->
        let
          !half : integer
            = divideInteger (length {a} xs) 2
        in
        case (List a) (equalsInteger half 0)
          [merge {a} ord (sort {a} ord (take {a} half xs)) (sort {a} ord (drop {a} half xs)),
           xs]
in
let
  !mix : integer -> integer -> integer
    = \(h : integer) (x : integer) -> modInteger (addInteger (multiplyInteger h 31) x) 1000003
  !hash : List integer -> integer
    = \(xs : List integer) -> foldLeft {integer} {integer} mix 7 xs
  !ordInteger : Ord integer
    = Comparing {integer}
      (\(x : integer) (y : integer) ->
         case Ordering (lessThanInteger x y)
           [case Ordering (equalsInteger x y) [Greater, Equal],
            Less])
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
  hash
    (sort {integer}
       (thenBy {integer}
          (on {integer} {integer} (\(x : integer) -> modInteger x 4) ordInteger)
          ordInteger)
       (randoms n 21))

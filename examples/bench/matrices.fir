-- The product of two matrices that are lists of rows.
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
letrec
  !foldRight : all a b. (a -> b -> b) -> b -> List a -> b
    = /\a b ->
      \(f : a -> b -> b) (z : b) (xs : List a) ->
        matchList {a} xs {b} z (\(x : a) (rest : List a) -> f x (foldRight {a} {b} f z rest))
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
  !transpose : all a. List (List a) -> List (List a)
    = /\a ->
      \(rows : List (List a)) ->
        matchList {List a}
          rows {List (List a)}
          (Nil {List a})
          (\(row : List a) (rest : List (List a)) ->
             foldRight {List a} {List (List a)}
               (zipWith {a} {List a} {List a} (Cons {a}))
               (map {a} {List a} (\(x : a) -> Nil {a}) row)
               rows)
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
  !multiply : List (List integer) -> List (List integer) -> List (List integer)
    = \(a : List (List integer)) (b : List (List integer)) ->
      let
        !columns : List (List integer) = transpose {integer} b
      in
      map {List integer} {List integer}
        (\(row : List integer) ->
           map {List integer} {integer}
             (\(column : List integer) ->
                sum (zipWith {integer} {integer} {integer} multiplyInteger row column))
             columns)
        a
in
letrec
  !range : integer -> integer -> List integer
    = \(from : integer) (to : integer) ->
      case (List integer) (lessThanInteger from to)
        [Nil {integer},
         Cons {integer} from (range (addInteger from 1) to)]
in
let
  !tabulate : all a. integer -> (integer -> integer -> a) -> List (List a)
    = /\a ->
      \(n : integer) (f : integer -> integer -> a) ->
        map {integer} {List a} (\(i : integer) -> map {integer} {a} (f i) (range 0 n)) (range 0 n)
  !mix : integer -> integer -> integer
    = \(h : integer) (x : integer) -> modInteger (addInteger (multiplyInteger h 31) x) 1000003
  !hash : List integer -> integer
    = \(xs : List integer) -> foldLeft {integer} {integer} mix 7 xs
in
\(n : integer) ->
  hash
    (map {List integer} {integer}
       hash
       (multiply
          (tabulate {integer} n addInteger)
          (tabulate {integer} n (\(i : integer) (j : integer) -> modInteger (multiplyInteger i j) 5))))

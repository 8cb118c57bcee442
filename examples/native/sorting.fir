-- Merge sort and quicksort of pseudo-random lists, with the comparison passed as a function.
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
let
  data (Pair :: * -> * -> *) a b | matchPair where
    Both : a -> b -> Pair a b
in
letrec
  !random : integer -> integer -> List integer
    = \(n : integer) (seed : integer) ->
        case (List integer) (equalsInteger n 0)
          [ Cons {integer} seed
              (random (subtractInteger n 1)
                 (modInteger (addInteger (multiplyInteger seed 1103515245) 12345) 2147483648))
          , Nil {integer} ]
  !split : all a. List a -> Pair (List a) (List a)
    = /\a -> \(xs : List a) ->
        matchList {a} xs {Pair (List a) (List a)} (Both {List a} {List a} (Nil {a}) (Nil {a}))
          (\(x : a) (rest : List a) ->
             matchPair {List a} {List a} (split {a} rest) {Pair (List a) (List a)}
               (\(l : List a) (r : List a) -> Both {List a} {List a} (Cons {a} x r) l))
  !merge : all a. (a -> a -> bool) -> List a -> List a -> List a
    = /\a -> \(le : a -> a -> bool) (xs : List a) (ys : List a) ->
        matchList {a} xs {List a} ys
          (\(x : a) (xr : List a) ->
             matchList {a} ys {List a} xs
               (\(y : a) (yr : List a) ->
                  case (List a) (le x y)
                    [Cons {a} y (merge {a} le xs yr), Cons {a} x (merge {a} le xr ys)]))
  !mergeSort : all a. (a -> a -> bool) -> List a -> List a
    = /\a -> \(le : a -> a -> bool) (xs : List a) ->
        matchList {a} xs {List a} xs
          (\(x : a) (rest : List a) ->
             matchList {a} rest {List a} xs
               (\(y : a) (more : List a) ->
                  matchPair {List a} {List a} (split {a} xs) {List a}
                    (\(l : List a) (r : List a) ->
                       merge {a} le (mergeSort {a} le l) (mergeSort {a} le r))))
  !filter : all a. (a -> bool) -> List a -> List a
    = /\a -> \(p : a -> bool) (xs : List a) ->
        matchList {a} xs {List a} (Nil {a})
          (\(x : a) (rest : List a) ->
             case (List a) (p x) [filter {a} p rest, Cons {a} x (filter {a} p rest)])
  !quickSort : List integer -> List integer -> List integer
    = \(xs : List integer) (after : List integer) ->
        matchList {integer} xs {List integer} after
          (\(x : integer) (rest : List integer) ->
             quickSort (filter {integer} (\(y : integer) -> lessThanInteger y x) rest)
               (Cons {integer} x
                  (quickSort (filter {integer} (lessThanEqualsInteger x) rest) after)))
  !hash : integer -> List integer -> integer
    = \(h : integer) (xs : List integer) ->
        matchList {integer} xs {integer} h
          (\(x : integer) (rest : List integer) ->
             hash (modInteger (addInteger (multiplyInteger h 31) x) 1000003) rest)
  !repeat : integer -> integer -> integer
    = \(i : integer) (h : integer) ->
        case integer (equalsInteger i 0)
          [ let !xs : List integer = random 20000 i
            in repeat (subtractInteger i 1)
                 (hash (hash h (mergeSort {integer} lessThanEqualsInteger xs))
                    (quickSort xs (Nil {integer})))
          , h ]
in
\(n : integer) -> repeat n 1

-- Levenshtein's distance, a row of the table at a time.
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
let
  data (Pair :: * -> * -> *) a b | matchPair where
    Pair : a -> b -> Pair a b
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
in
letrec
  !forRange : all a. integer -> integer -> (a -> integer -> a) -> a -> a
    = /\a ->
      \(from : integer) (to : integer) (f : a -> integer -> a) (z : a) ->
        case a (lessThanInteger from to) [z, forRange {a} (addInteger from 1) to f (f z from)]
in
let
  !foldBytes : all a. (a -> integer -> a) -> a -> bytestring -> a
    = /\a ->
      \(f : a -> integer -> a) (z : a) (bytes : bytestring) ->
        forRange {a}
          0
          (lengthOfByteString bytes)
          (\(acc : a) (i : integer) -> f acc (indexByteString bytes i))
          z
  !bytes : bytestring -> List integer
    = \(text : bytestring) ->
      reverse {integer}
        (foldBytes {List integer}
           (flip {integer} {List integer} {List integer} (Cons {integer}))
           (Nil {integer})
           text)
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
let
  !min : integer -> integer -> integer
    = \(x : integer) (y : integer) -> case integer (lessThanEqualsInteger x y) [y, x]
  !second : all a b. Pair a b -> b
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {b} (\(x : a) (y : b) -> y)
  !first : all a b. Pair a b -> a
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {a} (\(x : a) (y : b) -> x)
in
letrec
  !nth : all a. integer -> List a -> a
    = /\a ->
      \(n : integer) (xs : List a) ->
        matchList {a}
          xs {all dead. a}
          (/\dead -> error {a})
          (\(x : a) (rest : List a) ->
             /\dead -> case a (equalsInteger n 0) [nth {a} (subtractInteger n 1) rest, x]) {unit}
in
let
  !nextRow : List integer -> List integer -> integer -> List integer
    = \(ys : List integer) (row : List integer) (x : integer) ->
      let
        !cells : List (Pair integer (Pair integer integer))
          = zipWith {integer} {Pair integer integer}
            {Pair integer (Pair integer integer)}
            (Pair {integer} {Pair integer integer})
            ys
            (zipWith {integer} {integer} {Pair integer integer}
               (Pair {integer} {integer})
               row
               (drop {integer} 1 row))
      in
      scan {integer} {Pair integer (Pair integer integer)}
        (\(left : integer) (cell : Pair integer (Pair integer integer)) ->
           matchPair {integer} {Pair integer integer}
             cell {integer}
             (\(y : integer) (above : Pair integer integer) ->
                min
                  (min (addInteger left 1) (addInteger (second {integer} {integer} above) 1))
                  (addInteger
                     (first {integer} {integer} above)
                     (case integer (equalsInteger x y) [1, 0]))))
        (addInteger (nth {integer} 0 row) 1)
        cells
  !length : all a. List a -> integer
    = /\a ->
      \(xs : List a) -> foldLeft {integer} {a} (\(n : integer) (x : a) -> addInteger n 1) 0 xs
in
letrec
  !range : integer -> integer -> List integer
    = \(from : integer) (to : integer) ->
      case (List integer) (lessThanInteger from to)
        [Nil {integer},
         Cons {integer} from (range (addInteger from 1) to)]
in
\(one : bytestring) (other : bytestring) ->
  let
    !ys : List integer = bytes other
  in
  nth {integer}
    (length {integer} ys)
    (foldLeft {List integer} {integer}
       (nextRow ys)
       (range 0 (addInteger (length {integer} ys) 1))
       (bytes one))

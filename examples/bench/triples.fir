-- Pythagorean triples, as nested list comprehensions.
let
  data Triple | matchTriple where
    Sides : integer -> integer -> integer -> Triple
in
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
let
  !isRight : Triple -> bool
    = \(t : Triple) ->
      matchTriple
        t {bool}
        (\(a : integer) (b : integer) (c : integer) ->
           equalsInteger
             (addInteger (multiplyInteger a a) (multiplyInteger b b))
             (multiplyInteger c c))
  !perimeter : Triple -> integer
    = \(t : Triple) ->
      matchTriple
        t {integer}
        (\(a : integer) (b : integer) (c : integer) -> addInteger (addInteger a b) c)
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
  !map : all a b. (a -> b) -> List a -> List b
    = /\a b ->
      \(f : a -> b) (xs : List a) ->
        matchList {a}
          xs {List b}
          (Nil {b})
          (\(x : a) (rest : List a) -> Cons {b} (f x) (map {a} {b} f rest))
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
  !foldRight : all a b. (a -> b -> b) -> b -> List a -> b
    = /\a b ->
      \(f : a -> b -> b) (z : b) (xs : List a) ->
        matchList {a} xs {b} z (\(x : a) (rest : List a) -> f x (foldRight {a} {b} f z rest))
in
let
  !append : all a. List a -> List a -> List a
    = /\a -> \(xs : List a) (ys : List a) -> foldRight {a} {List a} (Cons {a}) ys xs
  !concatMap : all a b. (a -> List b) -> List a -> List b
    = /\a b ->
      \(f : a -> List b) (xs : List a) ->
        foldRight {a} {List b} (\(x : a) (rest : List b) -> append {b} (f x) rest) (Nil {b}) xs
in
letrec
  !range : integer -> integer -> List integer
    = \(from : integer) (to : integer) ->
      case (List integer) (lessThanInteger from to)
        [Nil {integer},
         Cons {integer} from (range (addInteger from 1) to)]
in
\(n : integer) ->
  sum
    (map {Triple} {integer}
       perimeter
       (filter {Triple}
          isRight
          (concatMap {integer} {Triple}
             (\(c : integer) ->
                concatMap {integer} {Triple}
                  (\(b : integer) ->
                     map {integer} {Triple} (\(a : integer) -> Sides a b c) (range 1 b))
                  (range 1 c))
             (range 1 n))))

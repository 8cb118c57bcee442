-- An elementary cellular automaton, rule 110, on a row of cells.
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
let
  !bit : bool -> integer = \(b : bool) -> case integer b [0, 1]
  !not : bool -> bool = \(b : bool) -> case bool b [True, False]
  !even : integer -> bool
    = \(x : integer) -> equalsInteger (modInteger x 2) 0
in
letrec
  !times : all a. integer -> (a -> a) -> a -> a
    = /\a ->
      \(n : integer) (f : a -> a) (x : a) ->
        case a (lessThanEqualsInteger n 0) [times {a} (subtractInteger n 1) f (f x), x]
in
let
  !rule : integer -> bool -> bool -> bool -> bool
    = \(number : integer) (l : bool) (c : bool) (r : bool) ->
      not
        (even
           (times {integer}
              (addInteger
                 (addInteger (multiplyInteger 4 (bit l)) (multiplyInteger 2 (bit c)))
                 (bit r))
              (\(x : integer) -> divideInteger x 2)
              number))
in
letrec
  !windows : all a. (bool -> bool -> bool -> a) -> bool -> List bool -> List a
    = /\a ->
      \(f : bool -> bool -> bool -> a) (l : bool) (cells : List bool) ->
        matchList {bool}
          cells {List a}
          (Nil {a})
          (\(c : bool) (rest : List bool) ->
             Cons {a}
               (f l c (matchList {bool} rest {bool} False (\(r : bool) (more : List bool) -> r)))
               (windows {a} f c rest))
in
letrec
  !foldLeft : all a b. (a -> b -> a) -> a -> List b -> a
    = /\a b ->
      \(f : a -> b -> a) (z : a) (xs : List b) ->
        matchList {b} xs {a} z (\(x : b) (rest : List b) -> foldLeft {a} {b} f (f z x) rest)
in
let
  !mix : integer -> integer -> integer
    = \(h : integer) (x : integer) -> modInteger (addInteger (multiplyInteger h 31) x) 1000003
  !hash : List integer -> integer
    = \(xs : List integer) -> foldLeft {integer} {integer} mix 7 xs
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
  !range : integer -> integer -> List integer
    = \(from : integer) (to : integer) ->
      case (List integer) (lessThanInteger from to)
        [Nil {integer},
         Cons {integer} from (range (addInteger from 1) to)]
in
\(n : integer) ->
  hash
    (map {bool} {integer}
       bit
       (times {List bool}
          n
          (windows {bool} (rule 110) False)
          (map {integer} {bool} (\(i : integer) -> equalsInteger (modInteger i 5) 3) (range 0 14))))

-- Counting the assignments that satisfy a propositional formula.
letrec
  data Formula | matchFormula where
    Atom : integer -> Formula
    Not : Formula -> Formula
    And : Formula -> Formula -> Formula
    Or : Formula -> Formula -> Formula
in
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
let
  !not : bool -> bool = \(b : bool) -> case bool b [True, False]
in
letrec
  !holds : (integer -> bool) -> Formula -> bool
    = \(value : integer -> bool) (f : Formula) ->
      matchFormula
        f {bool}
        (\(n : integer) -> value n)
        (\(a : Formula) -> not (holds value a))
        (\(a : Formula) (b : Formula) -> case bool (holds value a) [False, holds value b])
        (\(a : Formula) (b : Formula) -> case bool (holds value a) [holds value b, True])
in
let
  !implies : Formula -> Formula -> Formula
    = \(a : Formula) (b : Formula) -> Or (Not a) b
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
  !map : all a b. (a -> b) -> List a -> List b
    = /\a b ->
      \(f : a -> b) (xs : List a) ->
        matchList {a}
          xs {List b}
          (Nil {b})
          (\(x : a) (rest : List a) -> Cons {b} (f x) (map {a} {b} f rest))
in
letrec
  !assignments : integer -> List (integer -> bool)
    = \(n : integer) ->
      case (List (integer -> bool)) (equalsInteger n 0)
        [concatMap {integer -> bool} {integer -> bool}
          (\(value : integer -> bool) ->
             map {bool} {integer -> bool}
               (\(b : bool) (i : integer) -> case bool (equalsInteger i n) [value i, b])
               (Cons {bool} False (Cons {bool} True (Nil {bool}))))
          (assignments (subtractInteger n 1)),
         Cons {integer -> bool} (\(i : integer) -> False) (Nil {integer -> bool})]
in
letrec
  !forRange : all a. integer -> integer -> (a -> integer -> a) -> a -> a
    = /\a ->
      \(from : integer) (to : integer) (f : a -> integer -> a) (z : a) ->
        case a (lessThanInteger from to) [z, forRange {a} (addInteger from 1) to f (f z from)]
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
  !flip : all a b c. (a -> b -> c) -> b -> a -> c
    = /\a b c -> \(f : a -> b -> c) (x : b) (y : a) -> f y x
in
\(n : integer) ->
  let
    !chain : Formula
      = forRange {Formula}
        1
        n
        (\(f : Formula) (i : integer) -> And (implies (Atom i) (Atom (addInteger i 1))) f)
        (Or (Atom 1) (Atom n))
  in
  length {integer -> bool}
    (filter {integer -> bool} (flip {integer -> bool} {Formula} {bool} holds chain) (assignments n))

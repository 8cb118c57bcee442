-- Removing duplicates, by an equality that is derived for pairs of optional values.
let
  data (Eq :: * -> *) a | matchEq where
    Equality : (a -> a -> bool) -> Eq a
  data (Pair :: * -> * -> *) a b | matchPair where
    Pair : a -> b -> Pair a b
  data (Maybe :: * -> *) a | matchMaybe where
    Nothing : Maybe a
    Just : a -> Maybe a
in
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
let
  !equal : all a. Eq a -> a -> a -> bool
    = /\a -> \(eq : Eq a) -> matchEq {a} eq {a -> a -> bool} (\(f : a -> a -> bool) -> f)
  !eqInteger : Eq integer = Equality {integer} equalsInteger
  !first : all a b. Pair a b -> a
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {a} (\(x : a) (y : b) -> x)
  !second : all a b. Pair a b -> b
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {b} (\(x : a) (y : b) -> y)
  !eqPair : all a b. Eq a -> Eq b -> Eq (Pair a b)
    = /\a b ->
      \(one : Eq a) (other : Eq b) ->
        Equality {Pair a b}
          (\(p : Pair a b) (q : Pair a b) ->
             ifThenElse {all dead. bool}
               (equal {a} one (first {a} {b} p) (first {a} {b} q))
               (/\dead -> equal {b} other (second {a} {b} p) (second {a} {b} q))
               (/\dead -> False) {unit})
  !maybe : all a b. a -> (b -> a) -> Maybe b -> a
    = /\a b -> \(z : a) (f : b -> a) (m : Maybe b) -> matchMaybe {b} m {a} z (\(x : b) -> f x)
  !eqMaybe : all a. Eq a -> Eq (Maybe a)
    = /\a ->
      \(eq : Eq a) ->
        Equality {Maybe a}
          (\(m : Maybe a) (n : Maybe a) ->
             matchMaybe {a}
               m {all dead. bool}
               (/\dead -> maybe {bool} {a} True (\(y : a) -> False) n)
               (\(x : a) -> /\dead -> maybe {bool} {a} False (equal {a} eq x) n) {unit})
in
letrec
  !foldLeft : all a b. (a -> b -> a) -> a -> List b -> a
    = /\a b ->
      \(f : a -> b -> a) (z : a) (xs : List b) ->
        matchList {b} xs {a} z (\(x : b) (rest : List b) -> foldLeft {a} {b} f (f z x) rest)
in
letrec
  !any : all a. (a -> bool) -> List a -> bool
    = /\a ->
      \(p : a -> bool) (xs : List a) ->
        matchList {a}
          xs {bool}
          False
          (\(x : a) (rest : List a) ->
             ifThenElse {all dead. bool} (p x) (/\dead -> True) (/\dead -> any {a} p rest) {unit})
in
let
  !distinct : all a. Eq a -> List a -> List a
    = /\a ->
      \(eq : Eq a) (xs : List a) ->
        foldLeft {List a} {a}
          (\(seen : List a) (x : a) ->
             ifThenElse {all dead. List a}
               (any {a} (equal {a} eq x) seen)
               (/\dead -> seen)
               (/\dead -> Cons {a} x seen) {unit})
          (Nil {a})
          xs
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
let
  !even : integer -> bool
    = \(x : integer) -> equalsInteger (modInteger x 2) 0
  !random : integer -> integer
    = \(seed : integer) -> modInteger (addInteger (multiplyInteger seed 1103) 12345) 32749
in
letrec
  !randoms : integer -> integer -> List integer
    = \(count : integer) (seed : integer) ->
      ifThenElse {all dead. List integer}
        (lessThanEqualsInteger count 0)
        (/\dead -> Nil {integer})
        (/\dead -> Cons {integer} seed (randoms (subtractInteger count 1) (random seed))) {unit}
in
\(n : integer) ->
  hash
    (map {Pair integer (Maybe integer)} {integer}
       (first {integer} {Maybe integer})
       (distinct {Pair integer (Maybe integer)}
          (eqPair {integer} {Maybe integer} eqInteger (eqMaybe {integer} eqInteger))
          (map {integer} {Pair integer (Maybe integer)}
             (\(x : integer) ->
                Pair {integer} {Maybe integer}
                  (modInteger x 4)
                  (ifThenElse {all dead. Maybe integer}
                     (even (divideInteger x 4))
                     (/\dead -> Nothing {integer})
                     (/\dead -> Just {integer} (modInteger x 3)) {unit}))
             (randoms n 2))))

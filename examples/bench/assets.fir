-- Bundles of tokens as nested association lists, added up and compared.
let
  data (Pair :: * -> * -> *) a b | matchPair where
    Pair : a -> b -> Pair a b
in
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
let
  !first : all a b. Pair a b -> a
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {a} (\(x : a) (y : b) -> x)
  !second : all a b. Pair a b -> b
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {b} (\(x : a) (y : b) -> y)
in
letrec
  !unionWith : all a.
    (a -> a -> a) -> List (Pair integer a) -> List (Pair integer a) -> List (Pair integer a)
    = /\a ->
      \(f : a -> a -> a) (xs : List (Pair integer a))
          (ys : List (Pair integer a)) ->
        matchList {Pair integer a}
          xs {List (Pair integer a)}
          ys
          (\(x : Pair integer a) (xt : List (Pair integer a)) ->
             matchList {Pair integer a}
               ys {List (Pair integer a)}
               xs
               (\(y : Pair integer a) (yt : List (Pair integer a)) ->
                  ifThenElse {all dead. List (Pair integer a)}
                    (lessThanInteger (first {integer} {a} x) (first {integer} {a} y))
                    (/\dead -> Cons {Pair integer a} x (unionWith {a} f xt ys))
                    (/\dead ->
                       ifThenElse {all dead. List (Pair integer a)}
                         (lessThanInteger (first {integer} {a} y) (first {integer} {a} x))
                         (/\dead -> Cons {Pair integer a} y (unionWith {a} f xs yt))
                         (/\dead ->
                            Cons {Pair integer a}
                              (Pair {integer} {a}
                                 (first {integer} {a} x)
                                 (f (second {integer} {a} x) (second {integer} {a} y)))
                              (unionWith {a} f xt yt)) {unit}) {unit}))
in
let
  !add : List (Pair integer (List (Pair integer integer))) ->
  List (Pair integer (List (Pair integer integer))) ->
  List (Pair integer (List (Pair integer integer)))
    = \(v : List (Pair integer (List (Pair integer integer))))
        (w : List (Pair integer (List (Pair integer integer)))) ->
      unionWith {List (Pair integer integer)} (unionWith {integer} addInteger) v w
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
  !mapValues : all a b c. (a -> b) -> List (Pair c a) -> List (Pair c b)
    = /\a b c ->
      \(f : a -> b) (xs : List (Pair c a)) ->
        map {Pair c a} {Pair c b}
          (\(p : Pair c a) -> Pair {c} {b} (first {c} {a} p) (f (second {c} {a} p)))
          xs
  !negate : all a b. List (Pair a (List (Pair b integer))) -> List (Pair a (List (Pair b integer)))
    = /\a b ->
      \(v : List (Pair a (List (Pair b integer)))) ->
        mapValues {List (Pair b integer)} {List (Pair b integer)} {a}
          (mapValues {integer} {integer} {b} (subtractInteger 0))
          v
  !not : bool -> bool
    = \(b : bool) -> ifThenElse {all dead. bool} b (/\dead -> False) (/\dead -> True) {unit}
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
  !compose : all a b c. (a -> b) -> (c -> a) -> c -> b
    = /\a b c -> \(f : a -> b) (g : c -> a) (x : c) -> f (g x)
  !every : all a. (a -> bool) -> List a -> bool
    = /\a -> \(p : a -> bool) (xs : List a) -> not (any {a} (compose {bool} {bool} {a} not p) xs)
  !isCovered : all a b. List (Pair a (List (Pair b integer))) -> bool
    = /\a b ->
      \(v : List (Pair a (List (Pair b integer)))) ->
        every {Pair a (List (Pair b integer))}
          (compose {List (Pair b integer)} {bool}
             {Pair a (List (Pair b integer))}
             (every {Pair b integer}
                (\(p : Pair b integer) -> lessThanEqualsInteger 0 (second {b} {integer} p)))
             (second {a} {List (Pair b integer)}))
          v
in
letrec
  !foldLeft : all a b. (a -> b -> a) -> a -> List b -> a
    = /\a b ->
      \(f : a -> b -> a) (z : a) (xs : List b) ->
        matchList {b} xs {a} z (\(x : b) (rest : List b) -> foldLeft {a} {b} f (f z x) rest)
in
let
  !total : List integer -> List (Pair integer (List (Pair integer integer)))
    = \(seeds : List integer) ->
      foldLeft {List (Pair integer (List (Pair integer integer)))}
        {List (Pair integer (List (Pair integer integer)))}
        add
        (Nil {Pair integer (List (Pair integer integer))})
        (map {integer} {List (Pair integer (List (Pair integer integer)))}
           (\(x : integer) ->
              Cons {Pair integer (List (Pair integer integer))}
                (Pair {integer} {List (Pair integer integer)}
                   (modInteger x 3)
                   (Cons {Pair integer integer}
                      (Pair {integer} {integer} (modInteger x 4) (modInteger x 100))
                      (Nil {Pair integer integer})))
                (Nil {Pair integer (List (Pair integer integer))}))
           seeds)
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
  isCovered {integer} {integer}
    (add
       (total (randoms (multiplyInteger 2 n) 7))
       (negate {integer} {integer} (total (randoms n 7))))

-- Run-length coding, there and back.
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
  !push : integer -> List (Pair integer integer) -> List (Pair integer integer)
    = \(x : integer) (runs : List (Pair integer integer)) ->
      matchList {Pair integer integer}
        runs {all dead. List (Pair integer integer)}
        (/\dead ->
           Cons {Pair integer integer} (Pair {integer} {integer} x 1) (Nil {Pair integer integer}))
        (\(run : Pair integer integer) (rest : List (Pair integer integer)) ->
           /\dead ->
             ifThenElse {all dead. List (Pair integer integer)}
               (equalsInteger (first {integer} {integer} run) x)
               (/\dead ->
                  Cons {Pair integer integer}
                    (Pair {integer} {integer} x (addInteger (second {integer} {integer} run) 1))
                    rest)
               (/\dead -> Cons {Pair integer integer} (Pair {integer} {integer} x 1) runs) {unit})
        {unit}
in
letrec
  !foldRight : all a b. (a -> b -> b) -> b -> List a -> b
    = /\a b ->
      \(f : a -> b -> b) (z : b) (xs : List a) ->
        matchList {a} xs {b} z (\(x : a) (rest : List a) -> f x (foldRight {a} {b} f z rest))
in
let
  !encode : List integer -> List (Pair integer integer)
    = \(xs : List integer) ->
      foldRight {integer} {List (Pair integer integer)} push (Nil {Pair integer integer}) xs
in
letrec
  !times : all a. integer -> (a -> a) -> a -> a
    = /\a ->
      \(n : integer) (f : a -> a) (x : a) ->
        ifThenElse {all dead. a}
          (lessThanEqualsInteger n 0)
          (/\dead -> x)
          (/\dead -> times {a} (subtractInteger n 1) f (f x)) {unit}
in
let
  !replicate : all a. integer -> a -> List a
    = /\a -> \(n : integer) (x : a) -> times {List a} n (Cons {a} x) (Nil {a})
  !append : all a. List a -> List a -> List a
    = /\a -> \(xs : List a) (ys : List a) -> foldRight {a} {List a} (Cons {a}) ys xs
  !concatMap : all a b. (a -> List b) -> List a -> List b
    = /\a b ->
      \(f : a -> List b) (xs : List a) ->
        foldRight {a} {List b} (\(x : a) (rest : List b) -> append {b} (f x) rest) (Nil {b}) xs
  !decode : all a. List (Pair a integer) -> List a
    = /\a ->
      \(runs : List (Pair a integer)) ->
        concatMap {Pair a integer} {a}
          (\(run : Pair a integer) ->
             replicate {a} (second {a} {integer} run) (first {a} {integer} run))
          runs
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
  !mix : integer -> integer -> integer
    = \(h : integer) (x : integer) -> modInteger (addInteger (multiplyInteger h 31) x) 1000003
  !hash : List integer -> integer
    = \(xs : List integer) -> foldLeft {integer} {integer} mix 7 xs
in
\(n : integer) ->
  let
    !runs : List (Pair integer integer)
      = encode
        (map {integer} {integer} (\(x : integer) -> divideInteger (modInteger x 7) 5) (randoms n 5))
  in
  addInteger (length {Pair integer integer} runs) (hash (decode {integer} runs))

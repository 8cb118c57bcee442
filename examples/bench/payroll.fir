-- Queries over a table of records: select, project and aggregate.
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
let
  data Employee | matchEmployee where
    Row : integer -> integer -> integer -> Employee
in
letrec
  ~any : all a. (a -> bool) -> List a -> bool
    = /\a ->
      \(p : a -> bool) (xs : List a) ->
        matchList {a}
          xs {bool}
          False
          (\(x : a) (rest : List a) ->
             ifThenElse {all dead. bool} (p x) (/\dead -> True) (/\dead -> any {a} p rest) {unit})
in
let
  ~department : Employee -> integer
    = \(e : Employee) -> matchEmployee e {integer} (\(d : integer) (a : integer) (s : integer) -> d)
  ~age : Employee -> integer
    = \(e : Employee) -> matchEmployee e {integer} (\(d : integer) (a : integer) (s : integer) -> a)
  ~salary : Employee -> integer
    = \(e : Employee) -> matchEmployee e {integer} (\(d : integer) (a : integer) (s : integer) -> s)
  ~raise : Employee -> Employee
    = \(e : Employee) ->
      Row
        (department e)
        (age e)
        (ifThenElse {all dead. integer}
           (lessThanInteger 40 (age e))
           (/\dead -> divideInteger (multiplyInteger (salary e) 11) 10)
           (/\dead -> salary e) {unit})
in
letrec
  ~map : all a b. (a -> b) -> List a -> List b
    = /\a b ->
      \(f : a -> b) (xs : List a) ->
        matchList {a}
          xs {List b}
          (Nil {b})
          (\(x : a) (rest : List a) -> Cons {b} (f x) (map {a} {b} f rest))
in
let
  ~random : integer -> integer
    = \(seed : integer) -> modInteger (addInteger (multiplyInteger seed 1103) 12345) 32749
in
letrec
  ~randoms : integer -> integer -> List integer
    = \(count : integer) (seed : integer) ->
      ifThenElse {all dead. List integer}
        (lessThanEqualsInteger count 0)
        (/\dead -> Nil {integer})
        (/\dead -> Cons {integer} seed (randoms (subtractInteger count 1) (random seed))) {unit}
in
letrec
  ~foldLeft : all a b. (a -> b -> a) -> a -> List b -> a
    = /\a b ->
      \(f : a -> b -> a) (z : a) (xs : List b) ->
        matchList {b} xs {a} z (\(x : b) (rest : List b) -> foldLeft {a} {b} f (f z x) rest)
in
let
  ~mix : integer -> integer -> integer
    = \(h : integer) (x : integer) -> modInteger (addInteger (multiplyInteger h 31) x) 1000003
  ~hash : List integer -> integer
    = \(xs : List integer) -> foldLeft {integer} {integer} mix 7 xs
  ~sum : List integer -> integer
    = \(xs : List integer) -> foldLeft {integer} {integer} addInteger 0 xs
in
letrec
  ~filter : all a. (a -> bool) -> List a -> List a
    = /\a ->
      \(p : a -> bool) (xs : List a) ->
        matchList {a}
          xs {List a}
          (Nil {a})
          (\(x : a) (rest : List a) ->
             ifThenElse {all dead. List a}
               (p x)
               (/\dead -> Cons {a} x (filter {a} p rest))
               (/\dead -> filter {a} p rest) {unit})
in
letrec
  ~range : integer -> integer -> List integer
    = \(from : integer) (to : integer) ->
      ifThenElse {all dead. List integer}
        (lessThanInteger from to)
        (/\dead -> Cons {integer} from (range (addInteger from 1) to))
        (/\dead -> Nil {integer}) {unit}
in
\(n : integer) ->
  let
    !staff : List Employee
      = map {integer} {Employee}
        (\(x : integer) ->
           Row
             (modInteger x 3)
             (addInteger 20 (modInteger x 45))
             (addInteger 1000 (modInteger x 900)))
        (randoms n 11)
  in
  hash
    (map {integer} {integer}
       (\(d : integer) ->
          sum
            (map {Employee} {integer}
               salary
               (map {Employee} {Employee}
                  raise
                  (filter {Employee} (\(e : Employee) -> equalsInteger (department e) d) staff))))
       (range 0 3))

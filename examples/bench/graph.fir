-- The components of a graph that is given by a function, by depth-first search.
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
  !any : all a. (a -> bool) -> List a -> bool
    = /\a ->
      \(p : a -> bool) (xs : List a) ->
        matchList {a}
          xs {bool}
          False
          (\(x : a) (rest : List a) -> case bool (p x) [any {a} p rest, True])
in
let
  !member : integer -> List integer -> bool
    = \(x : integer) (xs : List integer) -> any {integer} (equalsInteger x) xs
in
letrec
  !foldLeft : all a b. (a -> b -> a) -> a -> List b -> a
    = /\a b ->
      \(f : a -> b -> a) (z : a) (xs : List b) ->
        matchList {b} xs {a} z (\(x : b) (rest : List b) -> foldLeft {a} {b} f (f z x) rest)
in
letrec
  !visit : (integer -> List integer) -> List integer -> integer -> List integer
    = \(edges : integer -> List integer) (seen : List integer) (v : integer) ->
      case (List integer) (member v seen)
        [foldLeft {List integer} {integer} (visit edges) (Cons {integer} v seen) (edges v),
         seen]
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
  !mix : integer -> integer -> integer
    = \(h : integer) (x : integer) -> modInteger (addInteger (multiplyInteger h 31) x) 1000003
  !hash : List integer -> integer
    = \(xs : List integer) -> foldLeft {integer} {integer} mix 7 xs
  !first : all a b. Pair a b -> a
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {a} (\(x : a) (y : b) -> x)
  !second : all a b. Pair a b -> b
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {b} (\(x : a) (y : b) -> y)
in
letrec
  !range : integer -> integer -> List integer
    = \(from : integer) (to : integer) ->
      case (List integer) (lessThanInteger from to)
        [Nil {integer},
         Cons {integer} from (range (addInteger from 1) to)]
in
\(n : integer) ->
  let
    !edges : integer -> List integer
      = \(v : integer) ->
        map {integer} {integer}
          (\(w : integer) -> modInteger w n)
          (Cons {integer}
             (multiplyInteger v 2)
             (Cons {integer} (addInteger (multiplyInteger v v) 3) (Nil {integer})))
  in
  (\(state : Pair (List integer) integer) ->
     mix (hash (first {List integer} {integer} state)) (second {List integer} {integer} state))
    (foldLeft {Pair (List integer) integer} {integer}
       (\(state : Pair (List integer) integer) (v : integer) ->
          matchPair {List integer} {integer}
            state {Pair (List integer) integer}
            (\(seen : List integer) (count : integer) ->
               case (Pair (List integer) integer) (member v seen)
                 [Pair {List integer} {integer} (visit edges seen v) (addInteger count 1),
                  state]))
       (Pair {List integer} {integer} (Nil {integer}) 0)
       (range 0 n))

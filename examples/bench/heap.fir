-- Sorting with a leftist heap.
letrec
  data (Heap :: * -> *) a | matchHeap where
    Empty : Heap a
    Node : integer -> a -> Heap a -> Heap a -> Heap a
in
let
  data (Maybe :: * -> *) a | matchMaybe where
    Nothing : Maybe a
    Just : a -> Maybe a
  data (Pair :: * -> * -> *) a b | matchPair where
    Pair : a -> b -> Pair a b
in
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
let
  !rank : all a. Heap a -> integer
    = /\a ->
      \(h : Heap a) ->
        matchHeap {a} h {integer} 0 (\(r : integer) (x : a) (a : Heap a) (b : Heap a) -> r)
  !node : all a. a -> Heap a -> Heap a -> Heap a
    = /\a ->
      \(x : a) (a : Heap a) (b : Heap a) ->
        case (Heap a) (lessThanEqualsInteger (rank {a} b) (rank {a} a))
          [Node {a} (addInteger (rank {a} a) 1) x b a,
           Node {a} (addInteger (rank {a} b) 1) x a b]
in
letrec
  !meld : all a. (a -> a -> bool) -> Heap a -> Heap a -> Heap a
    = /\a ->
      \(before : a -> a -> bool) (g : Heap a) (h : Heap a) ->
        matchHeap {a}
          g {Heap a}
          h
          (\(r : integer) (x : a) (a : Heap a) (b : Heap a) ->
             matchHeap {a}
               h {Heap a}
               g
               (\(s : integer) (y : a) (c : Heap a) (d : Heap a) ->
                  case (Heap a) (before x y)
                    [node {a} y c (meld {a} before g d),
                     node {a} x a (meld {a} before b h)]))
in
let
  !insert : all a. (a -> a -> bool) -> Heap a -> a -> Heap a
    = /\a ->
      \(before : a -> a -> bool) (h : Heap a) (x : a) ->
        meld {a} before (node {a} x (Empty {a}) (Empty {a})) h
  !pop : all a. (a -> a -> bool) -> Heap a -> Maybe (Pair a (Heap a))
    = /\a ->
      \(before : a -> a -> bool) (h : Heap a) ->
        matchHeap {a}
          h {Maybe (Pair a (Heap a))}
          (Nothing {Pair a (Heap a)})
          (\(r : integer) (x : a) (a : Heap a) (b : Heap a) ->
             Just {Pair a (Heap a)} (Pair {a} {Heap a} x (meld {a} before a b)))
  !first : all a b. Pair a b -> a
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {a} (\(x : a) (y : b) -> x)
  !second : all a b. Pair a b -> b
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {b} (\(x : a) (y : b) -> y)
in
letrec
  !unfold : all a b. (a -> Maybe (Pair b a)) -> a -> List b
    = /\a b ->
      \(f : a -> Maybe (Pair b a)) (seed : a) ->
        matchMaybe {Pair b a}
          (f seed) {List b}
          (Nil {b})
          (\(p : Pair b a) -> Cons {b} (first {b} {a} p) (unfold {a} {b} f (second {b} {a} p)))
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
  !random : integer -> integer
    = \(seed : integer) -> modInteger (addInteger (multiplyInteger seed 1103) 12345) 32749
in
letrec
  !randoms : integer -> integer -> List integer
    = \(count : integer) (seed : integer) ->
      case (List integer) (lessThanEqualsInteger count 0)
        [Cons {integer} seed (randoms (subtractInteger count 1) (random seed)),
         Nil {integer}]
in
\(n : integer) ->
  hash
    (unfold {Heap integer} {integer}
       (pop {integer} lessThanEqualsInteger)
       (foldLeft {Heap integer} {integer}
          (insert {integer} lessThanEqualsInteger)
          (Empty {integer})
          (randoms n 19)))

-- A binary trie of numbers, with insertion and membership by their bits.
letrec
  data Trie | matchTrie where
    Bare : Trie
    Branch : bool -> Trie -> Trie -> Trie
in
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
letrec
  !isHere : Trie -> bool
    = \(t : Trie) -> matchTrie t {bool} False (\(here : bool) (zero : Trie) (one : Trie) -> here)
  !zeros : Trie -> Trie
    = \(t : Trie) -> matchTrie t {Trie} Bare (\(here : bool) (zero : Trie) (one : Trie) -> zero)
  !ones : Trie -> Trie
    = \(t : Trie) -> matchTrie t {Trie} Bare (\(here : bool) (zero : Trie) (one : Trie) -> one)
  !even : integer -> bool
    = \(x : integer) -> equalsInteger (modInteger x 2) 0
  !insert : Trie -> integer -> Trie
    = \(t : Trie) (key : integer) ->
      case Trie (equalsInteger key 0)
        [case Trie (even key)
          [Branch (isHere t) (zeros t) (insert (ones t) (divideInteger key 2)),
           Branch (isHere t) (insert (zeros t) (divideInteger key 2)) (ones t)],
         Branch True (zeros t) (ones t)]
  !contains : Trie -> integer -> bool
    = \(t : Trie) (key : integer) ->
      case bool (equalsInteger key 0)
        [contains (case Trie (even key) [ones t, zeros t]) (divideInteger key 2),
         isHere t]
  !foldLeft : all a b. (a -> b -> a) -> a -> List b -> a
    = /\a b ->
      \(f : a -> b -> a) (z : a) (xs : List b) ->
        matchList {b} xs {a} z (\(x : b) (rest : List b) -> foldLeft {a} {b} f (f z x) rest)
  !map : all a b. (a -> b) -> List a -> List b
    = /\a b ->
      \(f : a -> b) (xs : List a) ->
        matchList {a}
          xs {List b}
          (Nil {b})
          (\(x : a) (rest : List a) -> Cons {b} (f x) (map {a} {b} f rest))
  !random : integer -> integer
    = \(seed : integer) -> modInteger (addInteger (multiplyInteger seed 1103) 12345) 32749
  !randoms : integer -> integer -> List integer
    = \(count : integer) (seed : integer) ->
      case (List integer) (lessThanEqualsInteger count 0)
        [Cons {integer} seed (randoms (subtractInteger count 1) (random seed)),
         Nil {integer}]
  !mix : integer -> integer -> integer
    = \(h : integer) (x : integer) -> modInteger (addInteger (multiplyInteger h 31) x) 1000003
  !hash : List integer -> integer
    = \(xs : List integer) -> foldLeft {integer} {integer} mix 7 xs
  !filter : all a. (a -> bool) -> List a -> List a
    = /\a ->
      \(p : a -> bool) (xs : List a) ->
        matchList {a}
          xs {List a}
          (Nil {a})
          (\(x : a) (rest : List a) ->
             case (List a) (p x) [filter {a} p rest, Cons {a} x (filter {a} p rest)])
  !range : integer -> integer -> List integer
    = \(from : integer) (to : integer) ->
      case (List integer) (lessThanInteger from to)
        [Nil {integer},
         Cons {integer} from (range (addInteger from 1) to)]
in
\(n : integer) ->
  let
    !set : Trie
      = foldLeft {Trie} {integer}
        insert
        Bare
        (map {integer} {integer} (\(x : integer) -> modInteger x 32) (randoms n 23))
  in
  hash (filter {integer} (contains set) (range 0 n))

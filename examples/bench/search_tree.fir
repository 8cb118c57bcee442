-- A map as a search tree, which counts keys.
let
  data Ordering | matchOrdering where
    Less : Ordering
    Equal : Ordering
    Greater : Ordering
  data (Ord :: * -> *) a | matchOrd where
    Comparing : (a -> a -> Ordering) -> Ord a
in
letrec
  data (Map :: * -> * -> *) k v | matchMap where
    Tip : Map k v
    Node : Map k v -> k -> v -> Map k v -> Map k v
in
let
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
  !compare : all a. Ord a -> a -> a -> Ordering
    = /\a ->
      \(ord : Ord a) -> matchOrd {a} ord {a -> a -> Ordering} (\(f : a -> a -> Ordering) -> f)
in
letrec
  !alter : all a b. Ord a -> (Maybe b -> b) -> a -> Map a b -> Map a b
    = /\a b ->
      \(ord : Ord a) (f : Maybe b -> b) (key : a) (m : Map a b) ->
        matchMap {a} {b}
          m {all dead. Map a b}
          (/\dead -> Node {a} {b} (Tip {a} {b}) key (f (Nothing {b})) (Tip {a} {b}))
          (\(l : Map a b) (k : a) (v : b) (r : Map a b) ->
             /\dead ->
               matchOrdering
                 (compare {a} ord key k) {all dead. Map a b}
                 (/\dead -> Node {a} {b} (alter {a} {b} ord f key l) k v r)
                 (/\dead -> Node {a} {b} l k (f (Just {b} v)) r)
                 (/\dead -> Node {a} {b} l k v (alter {a} {b} ord f key r)) {unit}) {unit}
in
letrec
  !foldMap : all a b c. (a -> b -> c -> a) -> a -> Map b c -> a
    = /\a b c ->
      \(f : a -> b -> c -> a) (z : a) (m : Map b c) ->
        matchMap {b} {c}
          m {a}
          z
          (\(l : Map b c) (k : b) (v : c) (r : Map b c) ->
             foldMap {a} {b} {c} f (f (foldMap {a} {b} {c} f z l) k v) r)
in
let
  !mix : integer -> integer -> integer
    = \(h : integer) (x : integer) -> modInteger (addInteger (multiplyInteger h 31) x) 1000003
in
letrec
  !foldLeft : all a b. (a -> b -> a) -> a -> List b -> a
    = /\a b ->
      \(f : a -> b -> a) (z : a) (xs : List b) ->
        matchList {b} xs {a} z (\(x : b) (rest : List b) -> foldLeft {a} {b} f (f z x) rest)
in
let
  !ordInteger : Ord integer
    = Comparing {integer}
      (\(x : integer) (y : integer) ->
         case Ordering (lessThanInteger x y)
           [case Ordering (equalsInteger x y) [Greater, Equal],
            Less])
  !maybe : all a b. a -> (b -> a) -> Maybe b -> a
    = /\a b -> \(z : a) (f : b -> a) (m : Maybe b) -> matchMaybe {b} m {a} z (\(x : b) -> f x)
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
  foldMap {integer} {integer} {integer}
    (\(h : integer) (k : integer) (v : integer) -> mix h (multiplyInteger k v))
    0
    (foldLeft {Map integer integer} {integer}
       (\(m : Map integer integer) (x : integer) ->
          alter {integer} {integer}
            ordInteger
            (maybe {integer} {integer} 1 (addInteger 1))
            (modInteger x 17)
            m)
       (Tip {integer} {integer})
       (randoms n 13))

-- Okasaki's red-black trees, with keys of any type and a comparison passed in.
let
  data Colour | matchColour where
    Red : Colour
    Black : Colour
  data Ordering | matchOrdering where
    Less : Ordering
    Same : Ordering
    More : Ordering
in
letrec
  data (Tree :: * -> *) a | matchTree where
    Leaf : Tree a
    Node : Colour -> Tree a -> a -> Tree a -> Tree a
in
let
  !ifRed : all a. Tree a -> (Tree a -> a -> Tree a -> Tree a) -> (unit -> Tree a) -> Tree a
    = /\a -> \(t : Tree a) (yes : Tree a -> a -> Tree a -> Tree a) (no : unit -> Tree a) ->
        matchTree {a} t {all dead. Tree a} (/\dead -> no ())
          (\(c : Colour) (l : Tree a) (x : a) (r : Tree a) -> /\dead ->
             matchColour c {all dead. Tree a} (/\dead -> yes l x r) (/\dead -> no ()) {unit})
          {unit}
  !rotated : all a. Tree a -> a -> Tree a -> a -> Tree a -> a -> Tree a -> Tree a
    = /\a -> \(p : Tree a) (x : a) (q : Tree a) (y : a) (r : Tree a) (z : a) (s : Tree a) ->
        Node {a} Red (Node {a} Black p x q) y (Node {a} Black r z s)
  !balanceLeft : all a. Tree a -> a -> Tree a -> Tree a
    = /\a -> \(l : Tree a) (z : a) (s : Tree a) ->
        let !plain : unit -> Tree a = \(u : unit) -> Node {a} Black l z s in
        ifRed {a} l
          (\(ll : Tree a) (y : a) (lr : Tree a) ->
             ifRed {a} ll (\(p : Tree a) (x : a) (q : Tree a) -> rotated {a} p x q y lr z s)
               (\(u : unit) ->
                  ifRed {a} lr (\(q : Tree a) (x : a) (r : Tree a) -> rotated {a} ll y q x r z s) plain))
          plain
  !balanceRight : all a. Tree a -> a -> Tree a -> Tree a
    = /\a -> \(p : Tree a) (x : a) (t : Tree a) ->
        let !plain : unit -> Tree a = \(u : unit) -> Node {a} Black p x t in
        ifRed {a} t
          (\(tl : Tree a) (y : a) (tr : Tree a) ->
             ifRed {a} tl (\(q : Tree a) (z : a) (r : Tree a) -> rotated {a} p x q z r y tr)
               (\(u : unit) ->
                  ifRed {a} tr (\(r : Tree a) (z : a) (s : Tree a) -> rotated {a} p x tl y r z s) plain))
          plain
  !insert : all a. (a -> a -> Ordering) -> a -> Tree a -> Tree a
    = /\a -> \(compare : a -> a -> Ordering) (key : a) (whole : Tree a) ->
        letrec
          !go : Tree a -> Tree a
            = \(t : Tree a) ->
                matchTree {a} t {all dead. Tree a} (/\dead -> Node {a} Red t key t)
                  (\(c : Colour) (l : Tree a) (x : a) (r : Tree a) -> /\dead ->
                     matchOrdering (compare key x) {all dead. Tree a}
                       (/\dead -> matchColour c {all dead. Tree a}
                          (/\dead -> Node {a} Red (go l) x r) (/\dead -> balanceLeft {a} (go l) x r) {unit})
                       (/\dead -> t)
                       (/\dead -> matchColour c {all dead. Tree a}
                          (/\dead -> Node {a} Red l x (go r)) (/\dead -> balanceRight {a} l x (go r)) {unit})
                       {unit})
                  {unit}
        in
        matchTree {a} (go whole) {Tree a} (Leaf {a}) (\(c : Colour) -> Node {a} Black)
  !compare : integer -> integer -> Ordering
    = \(a : integer) (b : integer) ->
        ifThenElse {Ordering} (lessThanInteger a b) Less (ifThenElse {Ordering} (equalsInteger a b) Same More)
in
letrec
  !fill : integer -> integer -> Tree integer -> Tree integer
    = \(n : integer) (seed : integer) (t : Tree integer) ->
        case (Tree integer) (equalsInteger n 0)
          [ fill (subtractInteger n 1) (modInteger (multiplyInteger seed 48271) 2147483647)
              (insert {integer} compare (modInteger seed 50000) t)
          , t ]
  !weigh : integer -> Tree integer -> integer
    = \(depth : integer) (t : Tree integer) ->
        matchTree {integer} t {integer} 0
          (\(c : Colour) (l : Tree integer) (x : integer) (r : Tree integer) ->
             addInteger (multiplyInteger depth x)
               (addInteger (weigh (addInteger depth 1) l) (weigh (addInteger depth 1) r)))
in
\(n : integer) -> weigh 1 (fill n 1 (Leaf {integer}))

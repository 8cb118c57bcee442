-- Mutually recursive datatypes and functions (Unraveling Recursion, section 4.4).
letrec
  data (Tree :: * -> *) a | matchTree where
    Node : a -> Forest a -> Tree a
  data (Forest :: * -> *) a | matchForest where
    Nil : Forest a
    Cons : Tree a -> Forest a -> Forest a
in
letrec
  !sumTree : Tree integer -> integer
    = \(tree : Tree integer) ->
        matchTree {integer} tree {integer}
          (\(n : integer) (children : Forest integer) -> addInteger n (sumForest children))
  !sumForest : Forest integer -> integer
    = \(forest : Forest integer) ->
        matchForest {integer} forest {integer}
          0
          (\(first : Tree integer) (rest : Forest integer) ->
             addInteger (sumTree first) (sumForest rest))
in
let
  !leaf : integer -> Tree integer = \(n : integer) -> Node {integer} n (Nil {integer})
in
sumTree (Node {integer} 1 (Cons {integer} (leaf 2) (Cons {integer} (leaf 3) (Nil {integer}))))

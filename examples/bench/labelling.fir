-- A state monad numbers the leaves of a tree.
let
  data (Pair :: * -> * -> *) a b | matchPair where
    Pair : a -> b -> Pair a b
  data (State :: * -> *) a | matchState where
    Action : (integer -> Pair a integer) -> State a
in
letrec
  data (Tree :: * -> *) a | matchTree where
    Leaf : a -> Tree a
    Fork : Tree a -> Tree a -> Tree a
in
let
  !run : all a. State a -> integer -> Pair a integer
    = /\a ->
      \(m : State a) ->
        matchState {a} m {integer -> Pair a integer} (\(f : integer -> Pair a integer) -> f)
  !pure : all a. a -> State a
    = /\a -> \(x : a) -> Action {a} (\(s : integer) -> Pair {a} {integer} x s)
  !bind : all a b. State a -> (a -> State b) -> State b
    = /\a b ->
      \(m : State a) (k : a -> State b) ->
        Action {b}
          (\(s : integer) ->
             matchPair {a} {integer}
               (run {a} m s) {Pair b integer}
               (\(x : a) (t : integer) -> run {b} (k x) t))
  !fresh : State integer
    = Action {integer} (\(s : integer) -> Pair {integer} {integer} s (addInteger s 1))
in
letrec
  !label : all a. Tree a -> State (Tree (Pair a integer))
    = /\a ->
      \(tree : Tree a) ->
        matchTree {a}
          tree {State (Tree (Pair a integer))}
          (\(x : a) ->
             bind {integer} {Tree (Pair a integer)}
               fresh
               (\(n : integer) ->
                  pure {Tree (Pair a integer)} (Leaf {Pair a integer} (Pair {a} {integer} x n))))
          (\(l : Tree a) (r : Tree a) ->
             bind {Tree (Pair a integer)} {Tree (Pair a integer)}
               (label {a} l)
               (\(p : Tree (Pair a integer)) ->
                  bind {Tree (Pair a integer)} {Tree (Pair a integer)}
                    (label {a} r)
                    (\(q : Tree (Pair a integer)) ->
                       pure {Tree (Pair a integer)} (Fork {Pair a integer} p q))))
in
letrec
  !grow : integer -> integer -> Tree integer
    = \(depth : integer) (x : integer) ->
      case (Tree integer) (equalsInteger depth 0)
        [Fork {integer}
          (grow (subtractInteger depth 1) (multiplyInteger x 2))
          (grow (subtractInteger depth 1) (addInteger x 3)),
         Leaf {integer} x]
in
letrec
  !foldTree : all a b. (a -> b) -> (b -> b -> b) -> Tree a -> b
    = /\a b ->
      \(leaf : a -> b) (fork : b -> b -> b) (tree : Tree a) ->
        matchTree {a}
          tree {b}
          (\(x : a) -> leaf x)
          (\(l : Tree a) (r : Tree a) ->
             fork (foldTree {a} {b} leaf fork l) (foldTree {a} {b} leaf fork r))
in
let
  !first : all a b. Pair a b -> a
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {a} (\(x : a) (y : b) -> x)
  !second : all a b. Pair a b -> b
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {b} (\(x : a) (y : b) -> y)
  !mix : integer -> integer -> integer
    = \(h : integer) (x : integer) -> modInteger (addInteger (multiplyInteger h 31) x) 1000003
in
\(n : integer) ->
  foldTree {Pair integer integer} {integer}
    (\(p : Pair integer integer) ->
       multiplyInteger (first {integer} {integer} p) (second {integer} {integer} p))
    mix
    (first {Tree (Pair integer integer)} {integer}
       (run {Tree (Pair integer integer)} (label {integer} (grow n 1)) 0))

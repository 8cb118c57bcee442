-- Expressions are compiled for a stack machine, which then runs them.
letrec
  data Expr | matchExpr where
    Input : Expr
    Number : integer -> Expr
    Plus : Expr -> Expr -> Expr
    Times : Expr -> Expr -> Expr
in
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
let
  data Op | matchOp where
    Load : Op
    Push : integer -> Op
    Add : Op
    Multiply : Op
in
letrec
  !compile : Expr -> List Op -> List Op
    = \(e : Expr) (code : List Op) ->
      matchExpr
        e {all dead. List Op}
        (/\dead -> Cons {Op} Load code)
        (\(n : integer) -> /\dead -> Cons {Op} (Push n) code)
        (\(a : Expr) (b : Expr) -> /\dead -> compile a (compile b (Cons {Op} Add code)))
        (\(a : Expr) (b : Expr) -> /\dead -> compile a (compile b (Cons {Op} Multiply code))) {unit}
in
let
  !binary : all a. (a -> a -> a) -> List a -> List a
    = /\a ->
      \(f : a -> a -> a) (stack : List a) ->
        matchList {a}
          stack {all dead. List a}
          (/\dead -> error {List a})
          (\(y : a) (rest : List a) ->
             /\dead ->
               matchList {a}
                 rest {all dead. List a}
                 (/\dead -> error {List a})
                 (\(x : a) (below : List a) -> /\dead -> Cons {a} (f x y) below) {unit}) {unit}
  !execute : integer -> List integer -> Op -> List integer
    = \(x : integer) (stack : List integer) (op : Op) ->
      matchOp
        op {all dead. List integer}
        (/\dead -> Cons {integer} x stack)
        (\(n : integer) -> /\dead -> Cons {integer} n stack)
        (/\dead -> binary {integer} addInteger stack)
        (/\dead -> binary {integer} multiplyInteger stack) {unit}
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
letrec
  !nth : all a. integer -> List a -> a
    = /\a ->
      \(n : integer) (xs : List a) ->
        matchList {a}
          xs {all dead. a}
          (/\dead -> error {a})
          (\(x : a) (rest : List a) ->
             /\dead -> case a (equalsInteger n 0) [nth {a} (subtractInteger n 1) rest, x]) {unit}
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
    !code : List Op
      = compile (Plus (Times Input (Plus Input (Number 3))) (Times (Number n) Input)) (Nil {Op})
  in
  hash
    (map {integer} {integer}
       (\(x : integer) ->
          nth {integer} 0 (foldLeft {List integer} {Op} (execute x) (Nil {integer}) code))
       (range 0 n))

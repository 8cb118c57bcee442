-- Symbolic differentiation, with a bottom-up simplifier.
letrec
  data Expr | matchExpr where
    X : Expr
    Number : integer -> Expr
    Plus : Expr -> Expr -> Expr
    Times : Expr -> Expr -> Expr
in
letrec
  !foldExpr : all a. a -> (integer -> a) -> (a -> a -> a) -> (a -> a -> a) -> Expr -> a
    = /\a ->
      \(x : a) (number : integer -> a) (plus : a -> a -> a) (by : a -> a -> a) (e : Expr) ->
        matchExpr
          e {a}
          x
          (\(n : integer) -> number n)
          (\(a : Expr) (b : Expr) ->
             plus (foldExpr {a} x number plus by a) (foldExpr {a} x number plus by b))
          (\(a : Expr) (b : Expr) ->
             by (foldExpr {a} x number plus by a) (foldExpr {a} x number plus by b))
in
let
  !is : integer -> Expr -> bool
    = \(n : integer) (e : Expr) ->
      matchExpr
        e {bool}
        False
        (\(k : integer) -> equalsInteger k n)
        (\(unused : Expr) (unused : Expr) -> False)
        (\(unused : Expr) (unused : Expr) -> False)
  !simplify : Expr -> Expr
    = \(e : Expr) ->
      foldExpr {Expr}
        X
        Number
        (\(a : Expr) (b : Expr) -> case Expr (is 0 a) [case Expr (is 0 b) [Plus a b, a], b])
        (\(a : Expr) (b : Expr) ->
           case Expr (case bool (is 0 a) [is 0 b, True])
             [case Expr (is 1 a) [Times a b, b],
              Number 0])
        e
in
letrec
  !derive : Expr -> Expr
    = \(e : Expr) ->
      matchExpr
        e {all dead. Expr}
        (/\dead -> Number 1)
        (\(n : integer) -> /\dead -> Number 0)
        (\(a : Expr) (b : Expr) -> /\dead -> Plus (derive a) (derive b))
        (\(a : Expr) (b : Expr) -> /\dead -> Plus (Times (derive a) b) (Times a (derive b))) {unit}
in
let
  !identity : all a. a -> a = /\a -> \(x : a) -> x
in
letrec
  !forRange : all a. integer -> integer -> (a -> integer -> a) -> a -> a
    = /\a ->
      \(from : integer) (to : integer) (f : a -> integer -> a) (z : a) ->
        case a (lessThanInteger from to) [z, forRange {a} (addInteger from 1) to f (f z from)]
in
\(n : integer) ->
  foldExpr {integer}
    3
    (identity {integer})
    addInteger
    multiplyInteger
    (simplify
       (derive (forRange {Expr} 0 n (\(e : Expr) (i : integer) -> Times (Plus X (Number i)) e) X)))

-- An evaluator with an environment, in which every step may fail.
let
  data (Either :: * -> * -> *) a b | matchEither where
    Left : a -> Either a b
    Right : b -> Either a b
  data (Pair :: * -> * -> *) a b | matchPair where
    Pair : a -> b -> Pair a b
in
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
letrec
  data Expr | matchExpr where
    Number : integer -> Expr
    Variable : integer -> Expr
    Operate : integer -> Expr -> Expr -> Expr
    Bind : integer -> Expr -> Expr -> Expr
in
let
  !bind : all a b c. Either a b -> (b -> Either a c) -> Either a c
    = /\a b c ->
      \(m : Either a b) (k : b -> Either a c) ->
        matchEither {a} {b} m {Either a c} (\(e : a) -> Left {a} {c} e) (\(x : b) -> k x)
  !first : all a b. Pair a b -> a
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {a} (\(x : a) (y : b) -> x)
  !second : all a b. Pair a b -> b
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {b} (\(x : a) (y : b) -> y)
in
letrec
  !lookup : all a. integer -> List (Pair integer a) -> Either integer a
    = /\a ->
      \(name : integer) (scope : List (Pair integer a)) ->
        matchList {Pair integer a}
          scope {all dead. Either integer a}
          (/\dead -> Left {integer} {a} 1)
          (\(entry : Pair integer a) (rest : List (Pair integer a)) ->
             /\dead ->
               case (Either integer a) (equalsInteger (first {integer} {a} entry) name)
                 [lookup {a} name rest,
                  Right {integer} {a} (second {integer} {a} entry)]) {unit}
in
let
  !operate : integer -> integer -> integer -> Either integer integer
    = \(op : integer) (x : integer) (y : integer) ->
      case (Either integer integer) op
        [Right {integer} {integer} (addInteger x y),
         Right {integer} {integer} (subtractInteger x y),
         case (Either integer integer) (equalsInteger y 0)
           [Right {integer} {integer} (divideInteger x y),
            Left {integer} {integer} 2]]
in
letrec
  !eval : List (Pair integer integer) -> Expr -> Either integer integer
    = \(scope : List (Pair integer integer)) (e : Expr) ->
      matchExpr
        e {Either integer integer}
        (\(n : integer) -> Right {integer} {integer} n)
        (\(name : integer) -> lookup {integer} name scope)
        (\(op : integer) (a : Expr) (b : Expr) ->
           bind {integer} {integer} {integer}
             (eval scope a)
             (\(x : integer) -> bind {integer} {integer} {integer} (eval scope b) (operate op x)))
        (\(name : integer) (a : Expr) (b : Expr) ->
           bind {integer} {integer} {integer}
             (eval scope a)
             (\(x : integer) ->
                eval (Cons {Pair integer integer} (Pair {integer} {integer} name x) scope) b))
in
let
  !formula : Expr
    = Bind
      1
      (Operate 1 (Variable 0) (Number 3))
      (Operate 0 (Operate 2 (Number 720) (Variable 1)) (Operate 0 (Variable 0) (Variable 1)))
in
letrec
  !forRange : all a. integer -> integer -> (a -> integer -> a) -> a -> a
    = /\a ->
      \(from : integer) (to : integer) (f : a -> integer -> a) (z : a) ->
        case a (lessThanInteger from to) [z, forRange {a} (addInteger from 1) to f (f z from)]
in
let
  !mix : integer -> integer -> integer
    = \(h : integer) (x : integer) -> modInteger (addInteger (multiplyInteger h 31) x) 1000003
in
\(n : integer) ->
  forRange {integer}
    0
    n
    (\(h : integer) (i : integer) ->
       mix
         h
         (matchEither {integer} {integer}
            (eval
               (Cons {Pair integer integer}
                  (Pair {integer} {integer} 0 i)
                  (Nil {Pair integer integer}))
               formula) {integer}
            (\(code : integer) -> code)
            (\(x : integer) -> x)))
    0

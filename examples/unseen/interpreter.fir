-- An interpreter for a small λ-calculus, which runs Fibonacci by self-application.
letrec
  data Term | matchTerm where
    Number : integer -> Term
    Variable : integer -> Term
    Lambda : Term -> Term
    Call : Term -> Term -> Term
    Add : Term -> Term -> Term
    IfLess : Term -> Term -> Term -> Term -> Term
  data Value | matchValue where
    Int : integer -> Value
    Closure : Term -> Scope -> Value
  data Scope | matchScope where
    Empty : Scope
    Bound : Value -> Scope -> Scope
in
letrec
  !find : integer -> Scope -> Value
    = \(n : integer) (scope : Scope) ->
        matchScope scope {all dead. Value} (/\dead -> error {Value})
          (\(v : Value) (rest : Scope) -> /\dead ->
             case Value (equalsInteger n 0) [find (subtractInteger n 1) rest, v])
          {unit}
  !number : Scope -> Term -> integer
    = \(scope : Scope) (t : Term) ->
        matchValue (eval scope t) {integer} (\(n : integer) -> n) (\(b : Term) (s : Scope) -> error {integer})
  !eval : Scope -> Term -> Value
    = \(scope : Scope) (t : Term) ->
        matchTerm t {Value} Int
          (\(n : integer) -> find n scope)
          (\(body : Term) -> Closure body scope)
          (\(f : Term) (a : Term) ->
             matchValue (eval scope f) {Value} (\(n : integer) -> error {Value})
               (\(body : Term) (outer : Scope) -> eval (Bound (eval scope a) outer) body))
          (\(a : Term) (b : Term) -> Int (addInteger (number scope a) (number scope b)))
          (\(a : Term) (b : Term) (yes : Term) (no : Term) ->
             eval scope (ifThenElse {Term} (lessThanInteger (number scope a) (number scope b)) yes no))
in
let
  !again : integer -> Term
    = \(less : integer) -> Call (Call (Variable 1) (Variable 1)) (Add (Variable 0) (Number less))
  !fib : Term = Lambda (Lambda (IfLess (Variable 0) (Number 2) (Variable 0) (Add (again -1) (again -2))))
in
\(n : integer) -> number Empty (Call (Call fib fib) (Number n))

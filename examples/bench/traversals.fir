-- One monadic fold, run with failure and with a tally of costs.
let
  data (Maybe :: * -> *) a | matchMaybe where
    Nothing : Maybe a
    Just : a -> Maybe a
  data (Monad :: (* -> *) -> *) (m :: * -> *) | matchMonad where
    Methods : (all a. a -> m a) -> (all a b. m a -> (a -> m b) -> m b) -> Monad m
  data (Tally :: * -> *) a | matchTally where
    Costing : integer -> a -> Tally a
in
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
let
  !andThen : all a b. Maybe a -> (a -> Maybe b) -> Maybe b
    = /\a b ->
      \(m : Maybe a) (k : a -> Maybe b) ->
        matchMaybe {a} m {Maybe b} (Nothing {b}) (\(x : a) -> k x)
  !failing : Monad Maybe
    = Methods {Maybe} (/\a1 -> Just {a1}) (/\a1 b1 -> andThen {a1} {b1})
  !tallying : Monad Tally
    = Methods {Tally}
      (/\a1 -> Costing {a1} 0)
      (/\a1 b1 ->
         \(m : Tally a1) (k : a1 -> Tally b1) ->
           matchTally {a1}
             m {Tally b1}
             (\(c : integer) (x : a1) ->
                matchTally {b1}
                  (k x) {Tally b1}
                  (\(d : integer) (y : b1) -> Costing {b1} (addInteger c d) y)))
in
letrec
  !foldIn : all (m :: * -> *) a b. Monad m -> (a -> b -> m a) -> a -> List b -> m a
    = /\(m :: * -> *) a b ->
      \(monad : Monad m) (f : a -> b -> m a) (z : a) (xs : List b) ->
        matchMonad {m}
          monad {m a}
          (\(pure : all a. a -> m a)
               (bind : all a b. m a -> (a -> m b) -> m b) ->
             matchList {b}
               xs {all dead. m a}
               (/\dead -> pure {a} z)
               (\(x : b) (rest : List b) ->
                  /\dead ->
                    bind {a} {a} (f z x) (\(next : a) -> foldIn {m} {a} {b} monad f next rest))
               {unit})
in
let
  !withdraw : integer -> integer -> Maybe integer
    = \(balance : integer) (x : integer) ->
      case (Maybe integer) (lessThanEqualsInteger (modInteger x 50) balance)
        [Nothing {integer},
         Just {integer} (subtractInteger balance (modInteger x 50))]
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
let
  !max : integer -> integer -> integer
    = \(x : integer) (y : integer) -> case integer (lessThanEqualsInteger x y) [x, y]
  !maybe : all a b. a -> (b -> a) -> Maybe b -> a
    = /\a b -> \(z : a) (f : b -> a) (m : Maybe b) -> matchMaybe {b} m {a} z (\(x : b) -> f x)
  !identity : all a. a -> a = /\a -> \(x : a) -> x
in
\(n : integer) ->
  let
    !xs : List integer = randoms n 8
  in
  matchTally {integer}
    (foldIn {Tally} {integer} {integer}
       tallying
       (\(best : integer) (x : integer) ->
          Costing {integer} (case integer (lessThanInteger best x) [1, 3]) (max best x))
       0
       xs) {integer}
    (\(cost : integer) (top : integer) ->
       addInteger
         (addInteger cost top)
         (maybe {integer} {integer}
            -1
            (identity {integer})
            (foldIn {Maybe} {integer} {integer} failing withdraw 1200 xs)))

-- Monadic code: a state monad behind a dictionary, and a loop that works in any monad.
let
  data (Result :: * -> *) a | matchResult where
    Done : a -> integer -> Result a
  data (State :: * -> *) a | matchState where
    Action : (integer -> Result a) -> State a
  data (Monad :: (* -> *) -> *) (m :: * -> *) | matchMonad where
    Methods : (all a. a -> m a) -> (all a b. m a -> (a -> m b) -> m b) -> Monad m
  !run : all a. State a -> integer -> Result a
    = /\a -> \(m : State a) -> matchState {a} m {integer -> Result a} (\(f : integer -> Result a) -> f)
  !pure : all a. a -> State a = /\a -> \(x : a) -> Action {a} (\(s : integer) -> Done {a} x s)
  !bind : all a b. State a -> (a -> State b) -> State b
    = /\a b -> \(m : State a) (k : a -> State b) ->
        Action {b} (\(s : integer) ->
          matchResult {a} (run {a} m s) {Result b} (\(x : a) (t : integer) -> run {b} (k x) t))
  !get : State integer = Action {integer} (\(s : integer) -> Done {integer} s s)
  !put : integer -> State unit = \(s : integer) -> Action {unit} (\(old : integer) -> Done {unit} () s)
in
letrec
  !times : all (m :: * -> *). Monad m -> integer -> (integer -> m unit) -> m unit
    = /\(m :: * -> *) -> \(monad : Monad m) (n : integer) (body : integer -> m unit) ->
        matchMonad {m} monad {m unit}
          (\(return : all a. a -> m a) (then : all a b. m a -> (a -> m b) -> m b) ->
             case (m unit) (equalsInteger n 0)
               [ then {unit} {unit} (body n)
                   (\(u : unit) -> times {m} monad (subtractInteger n 1) body)
               , return {unit} () ])
  !fib : integer -> State integer
    = \(n : integer) ->
        case (State integer) (lessThanInteger n 2)
          [ bind {integer} {integer} (fib (subtractInteger n 1)) (\(a : integer) ->
            bind {integer} {integer} (fib (subtractInteger n 2)) (\(b : integer) ->
            pure {integer} (addInteger a b)))
          , bind {integer} {integer} get (\(s : integer) ->
            bind {unit} {integer} (put (addInteger s 1)) (\(u : unit) -> pure {integer} n)) ]
in
\(n : integer) ->
  matchResult {unit}
    (run {unit}
       (times {State} (Methods {State} pure bind) n (\(i : integer) ->
          bind {integer} {unit} (fib (modInteger i 8)) (\(x : integer) ->
          bind {integer} {unit} get (\(s : integer) ->
          put (modInteger (addInteger (multiplyInteger s 31) x) 1000003)))))
       1)
    {integer} (\(u : unit) (s : integer) -> s)

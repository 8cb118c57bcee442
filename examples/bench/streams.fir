-- Streams as step functions, with a map, a filter and a fold that could be one loop.
let
  data (Step :: * -> * -> *) s a | matchStep where
    Done : Step s a
    Skip : s -> Step s a
    Yield : a -> s -> Step s a
  !upTo : integer -> integer -> Step integer integer
    = \(limit : integer) (i : integer) ->
      case (Step integer integer) (lessThanInteger i limit)
        [Done {integer} {integer},
         Yield {integer} {integer} i (addInteger i 1)]
  !mapping : all a b c d. (a -> b) -> (c -> Step d a) -> c -> Step d b
    = /\a b c d ->
      \(f : a -> b) (next : c -> Step d a) (s : c) ->
        matchStep {d} {a}
          (next s) {Step d b}
          (Done {d} {b})
          (\(t : d) -> Skip {d} {b} t)
          (\(x : a) (t : d) -> Yield {d} {b} (f x) t)
  !keeping : all a b c. (a -> bool) -> (b -> Step c a) -> b -> Step c a
    = /\a b c ->
      \(p : a -> bool) (next : b -> Step c a) (s : b) ->
        matchStep {c} {a}
          (next s) {Step c a}
          (Done {c} {a})
          (\(t : c) -> Skip {c} {a} t)
          (\(x : a) (t : c) -> case (Step c a) (p x) [Skip {c} {a} t, Yield {c} {a} x t])
in
letrec
  !folding : all a b c. (a -> b -> a) -> a -> (c -> Step c b) -> c -> a
    = /\a b c ->
      \(f : a -> b -> a) (z : a) (next : c -> Step c b) (s : c) ->
        matchStep {c} {b}
          (next s) {a}
          z
          (\(t : c) -> folding {a} {b} {c} f z next t)
          (\(x : b) (t : c) -> folding {a} {b} {c} f (f z x) next t)
in
let
  !compose : all a b c. (a -> b) -> (c -> a) -> c -> b
    = /\a b c -> \(f : a -> b) (g : c -> a) (x : c) -> f (g x)
  !not : bool -> bool = \(b : bool) -> case bool b [True, False]
  !even : integer -> bool
    = \(x : integer) -> equalsInteger (modInteger x 2) 0
  !max : integer -> integer -> integer
    = \(x : integer) (y : integer) -> case integer (lessThanEqualsInteger x y) [x, y]
in
\(n : integer) ->
  let
    !squares : integer -> Step integer integer
      = mapping {integer} {integer} {integer} {integer}
        (\(x : integer) -> multiplyInteger x x)
        (keeping {integer} {integer} {integer} (compose {bool} {bool} {integer} not even) (upTo n))
  in
  addInteger
    (folding {integer} {integer} {integer} addInteger 0 squares 0)
    (folding {integer} {integer} {integer}
       max
       0
       (keeping {integer} {integer} {integer}
          (\(x : integer) -> lessThanInteger x 90)
          (mapping {integer} {integer} {integer} {integer}
             (\(x : integer) -> modInteger x 101)
             squares))
       0)

-- Nested records that are updated through composed lenses.
let
  data (Lens :: * -> * -> *) s a | matchLens where
    Focus : (s -> a) -> (a -> s -> s) -> Lens s a
  data (Pair :: * -> * -> *) a b | matchPair where
    Pair : a -> b -> Pair a b
  ~view : all a b. Lens a b -> a -> b
    = /\a b ->
      \(lens : Lens a b) ->
        matchLens {a} {b} lens {a -> b} (\(get : a -> b) (set : b -> a -> a) -> get)
  ~over : all a b. Lens a b -> (b -> b) -> a -> a
    = /\a b ->
      \(lens : Lens a b) (f : b -> b) (s : a) ->
        matchLens {a} {b} lens {a} (\(get : a -> b) (set : b -> a -> a) -> set (f (get s)) s)
  ~compose : all a b c. (a -> b) -> (c -> a) -> c -> b
    = /\a b c -> \(f : a -> b) (g : c -> a) (x : c) -> f (g x)
  ~inside : all a b c. Lens a b -> Lens b c -> Lens a c
    = /\a b c ->
      \(outer : Lens a b) (inner : Lens b c) ->
        Focus {a} {c}
          (compose {b} {c} {a} (view {b} {c} inner) (view {a} {b} outer))
          (\(x : c) -> over {a} {b} outer (over {b} {c} inner (\(old : c) -> x)))
  ~first : all a b. Pair a b -> a
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {a} (\(x : a) (y : b) -> x)
  ~second : all a b. Pair a b -> b
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {b} (\(x : a) (y : b) -> y)
  !left : all a b. Lens (Pair a b) a
    = /\a b ->
      Focus {Pair a b} {a}
        (first {a} {b})
        (\(x : a) (p : Pair a b) -> Pair {a} {b} x (second {a} {b} p))
  !right : all a b. Lens (Pair a b) b
    = /\a b ->
      Focus {Pair a b} {b}
        (second {a} {b})
        (\(y : b) (p : Pair a b) -> Pair {a} {b} (first {a} {b} p) y)
  ~tick : Pair (Pair integer integer) (Pair integer integer) ->
  Pair (Pair integer integer) (Pair integer integer)
    = \(world : Pair (Pair integer integer) (Pair integer integer)) ->
      over {Pair (Pair integer integer) (Pair integer integer)} {integer}
        (inside {Pair (Pair integer integer) (Pair integer integer)} {Pair integer integer} {integer}
           (right {Pair integer integer} {Pair integer integer})
           (right {integer} {integer}))
        (\(v : integer) -> subtractInteger v 1)
        (over {Pair (Pair integer integer) (Pair integer integer)} {integer}
           (inside {Pair (Pair integer integer) (Pair integer integer)}
              {Pair integer integer} {integer}
              (left {Pair integer integer} {Pair integer integer})
              (right {integer} {integer}))
           (addInteger
              (view {Pair (Pair integer integer) (Pair integer integer)} {integer}
                 (inside
                    {Pair (Pair integer integer) (Pair integer integer)}
                    {Pair integer integer} {integer}
                    (right {Pair integer integer} {Pair integer integer})
                    (right {integer} {integer}))
                 world))
           (over {Pair (Pair integer integer) (Pair integer integer)} {integer}
              (inside {Pair (Pair integer integer) (Pair integer integer)}
                 {Pair integer integer} {integer}
                 (left {Pair integer integer} {Pair integer integer})
                 (left {integer} {integer}))
              (addInteger
                 (view {Pair (Pair integer integer) (Pair integer integer)} {integer}
                    (inside
                       {Pair (Pair integer integer) (Pair integer integer)}
                       {Pair integer integer} {integer}
                       (right {Pair integer integer} {Pair integer integer})
                       (left {integer} {integer}))
                    world))
              world))
in
letrec
  ~times : all a. integer -> (a -> a) -> a -> a
    = /\a ->
      \(n : integer) (f : a -> a) (x : a) ->
        case a (lessThanEqualsInteger n 0) [times {a} (subtractInteger n 1) f (f x), x]
in
let
  ~mix : integer -> integer -> integer
    = \(h : integer) (x : integer) -> modInteger (addInteger (multiplyInteger h 31) x) 1000003
in
\(n : integer) ->
  matchPair {integer} {integer}
    (view {Pair (Pair integer integer) (Pair integer integer)} {Pair integer integer}
       (left {Pair integer integer} {Pair integer integer})
       (times {Pair (Pair integer integer) (Pair integer integer)}
          n
          tick
          (Pair {Pair integer integer} {Pair integer integer}
             (Pair {integer} {integer} 0 0)
             (Pair {integer} {integer} 3 n)))) {integer}
    (\(x : integer) (y : integer) -> mix x y)

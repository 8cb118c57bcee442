-- Josephus's problem, on a queue made of two lists.
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
let
  data (Queue :: * -> *) a | matchQueue where
    Ends : List a -> List a -> Queue a
  data (Maybe :: * -> *) a | matchMaybe where
    Nothing : Maybe a
    Just : a -> Maybe a
  data (Pair :: * -> * -> *) a b | matchPair where
    Pair : a -> b -> Pair a b
in
letrec
  ~foldLeft : all a b. (a -> b -> a) -> a -> List b -> a
    = /\a b ->
      \(f : a -> b -> a) (z : a) (xs : List b) ->
        matchList {b} xs {a} z (\(x : b) (rest : List b) -> foldLeft {a} {b} f (f z x) rest)
in
let
  ~flip : all a b c. (a -> b -> c) -> b -> a -> c
    = /\a b c -> \(f : a -> b -> c) (x : b) (y : a) -> f y x
  ~reverse : all a. List a -> List a
    = /\a ->
      \(xs : List a) -> foldLeft {List a} {a} (flip {a} {List a} {List a} (Cons {a})) (Nil {a}) xs
  ~balanced : all a. List a -> List a -> Queue a
    = /\a ->
      \(front : List a) (back : List a) ->
        matchList {a}
          front {all dead. Queue a}
          (/\dead -> Ends {a} (reverse {a} back) (Nil {a}))
          (\(unused : a) (unused : List a) -> /\dead -> Ends {a} front back) {unit}
  ~push : all a. Queue a -> a -> Queue a
    = /\a ->
      \(q : Queue a) (x : a) ->
        matchQueue {a}
          q {Queue a}
          (\(front : List a) (back : List a) -> balanced {a} front (Cons {a} x back))
  ~pop : all a. Queue a -> Maybe (Pair a (Queue a))
    = /\a ->
      \(q : Queue a) ->
        matchQueue {a}
          q {Maybe (Pair a (Queue a))}
          (\(front : List a) (back : List a) ->
             matchList {a}
               front {Maybe (Pair a (Queue a))}
               (Nothing {Pair a (Queue a)})
               (\(x : a) (rest : List a) ->
                  Just {Pair a (Queue a)} (Pair {a} {Queue a} x (balanced {a} rest back))))
  ~maybe : all a b. a -> (b -> a) -> Maybe b -> a
    = /\a b -> \(z : a) (f : b -> a) (m : Maybe b) -> matchMaybe {b} m {a} z (\(x : b) -> f x)
  ~second : all a b. Pair a b -> b
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {b} (\(x : a) (y : b) -> y)
  ~first : all a b. Pair a b -> a
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {a} (\(x : a) (y : b) -> x)
  ~rotate : all a. Queue a -> Queue a
    = /\a ->
      \(q : Queue a) ->
        maybe {Queue a} {Pair a (Queue a)}
          q
          (\(p : Pair a (Queue a)) -> push {a} (second {a} {Queue a} p) (first {a} {Queue a} p))
          (pop {a} q)
in
letrec
  ~times : all a. integer -> (a -> a) -> a -> a
    = /\a ->
      \(n : integer) (f : a -> a) (x : a) ->
        case a (lessThanEqualsInteger n 0) [times {a} (subtractInteger n 1) f (f x), x]
in
letrec
  ~survivor : all a. a -> Queue a -> a
    = /\a ->
      \(last : a) (q : Queue a) ->
        maybe {a} {Pair a (Queue a)}
          last
          (\(p : Pair a (Queue a)) -> survivor {a} (first {a} {Queue a} p) (second {a} {Queue a} p))
          (pop {a} (times {Queue a} 2 (rotate {a}) q))
in
letrec
  ~range : integer -> integer -> List integer
    = \(from : integer) (to : integer) ->
      case (List integer) (lessThanInteger from to)
        [Nil {integer},
         Cons {integer} from (range (addInteger from 1) to)]
in
\(n : integer) ->
  survivor {integer}
    0
    (foldLeft {Queue integer} {integer}
       (push {integer})
       (Ends {integer} (Nil {integer}) (Nil {integer}))
       (range 1 (addInteger n 1)))

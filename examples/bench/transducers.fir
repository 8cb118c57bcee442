-- Transformers of reducing functions, composed and run over a range.
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
let
  !mapping : all a b c d. (a -> b) -> (c -> b -> d) -> c -> a -> d
    = /\a b c d -> \(f : a -> b) (step : c -> b -> d) (acc : c) (x : a) -> step acc (f x)
  !keeping : all a b. (a -> bool) -> (b -> a -> b) -> b -> a -> b
    = /\a b ->
      \(p : a -> bool) (step : b -> a -> b) (acc : b) (x : a) -> case b (p x) [acc, step acc x]
in
letrec
  !foldLeft : all a b. (a -> b -> a) -> a -> List b -> a
    = /\a b ->
      \(f : a -> b -> a) (z : a) (xs : List b) ->
        matchList {b} xs {a} z (\(x : b) (rest : List b) -> foldLeft {a} {b} f (f z x) rest)
in
let
  !expanding : all a b c. (a -> List b) -> (c -> b -> c) -> c -> a -> c
    = /\a b c ->
      \(f : a -> List b) (step : c -> b -> c) (acc : c) (x : a) -> foldLeft {c} {b} step acc (f x)
in
letrec
  !digits : integer -> List integer
    = \(n : integer) ->
      case (List integer) (equalsInteger n 0)
        [Cons {integer} (modInteger n 10) (digits (divideInteger n 10)),
         Nil {integer}]
in
let
  !compose : all a b c. (a -> b) -> (c -> a) -> c -> b
    = /\a b c -> \(f : a -> b) (g : c -> a) (x : c) -> f (g x)
  !not : bool -> bool = \(b : bool) -> case bool b [True, False]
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
  let
    !process : (integer -> integer -> integer) -> integer -> integer -> integer
      = compose {integer -> integer -> integer} {integer -> integer -> integer}
        {integer -> integer -> integer}
        (compose {integer -> integer -> integer} {integer -> integer -> integer}
           {integer -> integer -> integer}
           (compose {integer -> integer -> integer} {integer -> integer -> integer}
              {integer -> integer -> integer}
              (keeping {integer} {integer}
                 (\(x : integer) -> not (equalsInteger (modInteger x 3) 0)))
              (mapping {integer} {integer} {integer} {integer}
                 (\(x : integer) -> addInteger (multiplyInteger x x) 1)))
           (expanding {integer} {integer} {integer} digits))
        (keeping {integer} {integer} (\(x : integer) -> lessThanInteger 2 x))
  in
  forRange {integer} 0 n (process mix) 0

-- Fig. 9: a polymorphic function has to be thunked before a strict fixpoint can take it.
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
letrec
  !map : all a b. (a -> b) -> List a -> List b
    = /\a b -> \(f : a -> b) (l : List a) ->
        matchList {a} l {List b}
          (Nil {b})
          (\(h : a) (t : List a) -> Cons {b} (f h) (map {a} {b} f t))
in
map {integer} {integer} (addInteger 1) (Cons {integer} 1 (Cons {integer} 2 (Nil {integer})))

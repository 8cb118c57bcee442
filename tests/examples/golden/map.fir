letrec
  data (List-1 :: * -> *) a | matchList where
    Nil : List-1 a
    Cons : a -> List-1 a -> List-1 a
in
letrec
  !map : unit -> all a b. (a -> b) -> List-1 a -> List-1 b
    = \(_ : unit) ->
      /\a-1 b ->
        \(f : a-1 -> b) (l : List-1 a-1) ->
          matchList {a-1}
            l {List-1 b}
            (Nil {b})
            (\(h : a-1) (t : List-1 a-1) -> Cons {b} (f h) (map () {a-1} {b} f t))
in
let
  !map : all a b. (a -> b) -> List-1 a -> List-1 b
    = map ()
in
map {integer} {integer} (addInteger 1) (Cons {integer} 1 (Cons {integer} 2 (Nil {integer})))

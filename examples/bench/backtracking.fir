-- Ways to make change, by continuations for success and for failure.
letrec
  data (List-1 :: * -> *) a | matchList where
    Nil : List-1 a
    Cons : a -> List-1 a -> List-1 a
in
let
  !fail : all a b. a -> (unit -> b) -> b
    = /\a b -> \(yes : a) (no : unit -> b) -> no ()
  !give : all a b c. a -> (a -> b -> c) -> b -> c
    = /\a b c -> \(x : a) (yes : a -> b -> c) (no : b) -> yes x no
  !either : all a b c d e. (a -> (b -> c) -> d) -> (a -> e -> c) -> a -> e -> d
    = /\a b c d e ->
      \(p : a -> (b -> c) -> d) (q : a -> e -> c) (yes : a) (no : e) -> p yes (\(u : b) -> q yes no)
  !bind : all a b c d e f. ((a -> b -> c) -> d -> e) -> (a -> f -> b -> c) -> f -> d -> e
    = /\a b c d e f ->
      \(p : (a -> b -> c) -> d -> e) (k : a -> f -> b -> c) (yes : f) (no : d) ->
        p (\(x : a) (again : b) -> k x yes again) no
in
letrec
  !change : all a. integer -> List-1 integer -> (integer -> (unit -> a) -> a) -> (unit -> a) -> a
    = /\a ->
      \(amount : integer) (coins : List-1 integer)
          (yes : integer -> (unit -> a) -> a) (no : unit -> a) ->
        case ((integer -> (unit -> a) -> a) -> (unit -> a) -> a) (equalsInteger amount 0)
          [matchList {integer}
            coins {(integer -> (unit -> a) -> a) -> (unit -> a) -> a}
            (fail {integer -> (unit -> a) -> a} {a})
            (\(c : integer) (rest : List-1 integer) ->
               case ((integer -> (unit -> a) -> a) -> (unit -> a) -> a) (lessThanInteger amount c)
                 [either {integer -> (unit -> a) -> a} {unit} {a} {a} {unit -> a}
                   (bind {integer} {unit -> a} {a} {unit -> a} {a}
                      {integer -> (unit -> a) -> a}
                      (change {a} (subtractInteger amount c) coins)
                      (\(used : integer) -> give {integer} {unit -> a} {a} (addInteger used 1)))
                   (change {a} amount rest),
                  change {a} amount rest]),
           give {integer} {unit -> a} {a} 0]
          yes
          no
in
let
  !mix : integer -> integer -> integer
    = \(h : integer) (x : integer) -> modInteger (addInteger (multiplyInteger h 31) x) 1000003
in
\(n : integer) ->
  change {integer}
    n
    (Cons {integer} 5 (Cons {integer} 3 (Cons {integer} 2 (Cons {integer} 1 (Nil {integer})))))
    (\(used : integer) (again : unit -> integer) -> mix (again ()) used)
    (\(u : unit) -> 0)

-- The nth prime, from a stream that gains a filter at each prime.
letrec
  data (Stream :: * -> *) a | matchStream where
    More : a -> (unit -> Stream a) -> Stream a
in
letrec
  !from : integer -> Stream integer = \(n : integer) -> More {integer} n (\(u : unit) -> from (addInteger n 1))
  !filter : all a. (a -> bool) -> Stream a -> Stream a
    = /\a -> \(keep : a -> bool) (s : Stream a) ->
        matchStream {a} s {Stream a} (\(x : a) (rest : unit -> Stream a) ->
          case (Stream a) (keep x)
            [filter {a} keep (rest ()), More {a} x (\(u : unit) -> filter {a} keep (rest ()))])
  !sieve : Stream integer -> Stream integer
    = \(s : Stream integer) ->
        matchStream {integer} s {Stream integer} (\(p : integer) (rest : unit -> Stream integer) ->
          More {integer} p (\(u : unit) ->
            sieve (filter {integer} (\(x : integer) -> lessThanInteger 0 (remainderInteger x p)) (rest ()))))
  !nth : all a. integer -> Stream a -> a
    = /\a -> \(n : integer) (s : Stream a) ->
        matchStream {a} s {a} (\(x : a) (rest : unit -> Stream a) ->
          case a (equalsInteger n 0) [nth {a} (subtractInteger n 1) (rest ()), x])
in
\(n : integer) -> nth {integer} n (sieve (from 2))

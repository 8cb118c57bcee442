-- Arithmetic loops: Collatz sequences, and greatest common divisors.
letrec
  !collatz : integer -> integer -> integer
    = \(x : integer) (steps : integer) ->
        case integer (equalsInteger x 1)
          [ collatz
              (case integer (equalsInteger (modInteger x 2) 0)
                 [addInteger (multiplyInteger 3 x) 1, divideInteger x 2])
              (addInteger steps 1)
          , steps ]
  !gcd : integer -> integer -> integer
    = \(a : integer) (b : integer) -> case integer (equalsInteger b 0) [gcd b (modInteger a b), a]
  !total : integer -> integer -> integer
    = \(i : integer) (sum : integer) ->
        case integer (equalsInteger i 0)
          [total (subtractInteger i 1) (addInteger (collatz i sum) (gcd i 720720)), sum]
in
\(n : integer) -> total n 0

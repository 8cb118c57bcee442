-- The sum of 3i + 2 for i up to n, written with a general function that is often given 1 or 0.
let
  !affine : integer -> integer -> integer -> integer
    = \(slope : integer) (offset : integer) (x : integer) ->
        addInteger (multiplyInteger x slope) offset
in
letrec
  !sum : integer -> integer
    = \(i : integer) ->
        case integer (equalsInteger i 0)
          [addInteger (affine 1 2 (affine 3 0 i)) (sum (affine 1 -1 i)), 0]
in
sum

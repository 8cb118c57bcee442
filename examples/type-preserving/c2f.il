let a : integer =
  (con integer 2)
in
let b : integer =
  (con integer 32)
in
let c : integer =
  (con integer 24)
in
let c2f : {integer ~> integer} =
  Clos (\(x : integer) -> builtin addInteger(builtin multiplyInteger(a, x), b))
in
App c2f c

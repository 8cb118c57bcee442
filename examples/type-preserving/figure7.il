let a : integer =
  (con integer 2)
in
let b : integer =
  (con integer 4)
in
let c : integer =
  (con integer 7)
in
let d : integer =
  (con integer 8)
in
Clos (\(x : integer) -> builtin addInteger(builtin multiplyInteger(a, x), c))

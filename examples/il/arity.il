-- §2.1: f1 and f2 have arity 2; f3 and f4 have arity 1. Each is given one argument and the result
-- is called twice, so the log shows `expensive` twice for f1 and f2, and once for f3 and f4.
@Curried = {integer ~> {integer ~> integer}};
let expensive : string ~> integer ~> integer =
  \(who : string) -> \(x : integer) -> builtin trace{integer}(who, builtin multiplyInteger(x, x))
in
let f1 : @Curried =
  Clos (\(x : integer) -> Clos (\(y : integer) ->
    let z : integer = expensive (con string "f1") x in builtin addInteger(y, z)))
in
let f2 : @Curried = Clos (\(x : integer) -> App f1 x) in
let f3 : @Curried =
  Clos (\(x : integer) ->
    let z : integer = expensive (con string "f3") x in
    Clos (\(y : integer) -> builtin addInteger(y, z)))
in
let f4 : @Curried = Clos (\(x : integer) -> App f3 x) in
let g1 : {integer ~> integer} = App f1 (I# 1) in
let a : integer = App g1 (App g1 (I# 0)) in
let g2 : {integer ~> integer} = App f2 (I# 2) in
let b : integer = App g2 (App g2 a) in
let g3 : {integer ~> integer} = App f3 (I# 3) in
let c : integer = App g3 (App g3 b) in
let g4 : {integer ~> integer} = App f4 (I# 4) in
App g4 (App g4 c)

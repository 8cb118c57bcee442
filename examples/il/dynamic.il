-- §7: one type holds a closure of arity 1 and one of arity 2, and each is called both ways. To see
-- the partial and the over-saturated calls:
--   lamella compile dynamic.il --passes il_to_ml,dynamic_arity
@T = sop [{integer ~> {integer ~> integer}}];
let t1 : @T =
  construct @T 0 [Clos (\(x : integer) ->
    let z : integer = builtin trace{integer}((con string "exp"), x) in
    Clos (\(y : integer) -> builtin addInteger(z, y)))]
in
let t2 : @T =
  construct @T 0 [Clos (\(x : integer) -> Clos (\(y : integer) -> builtin addInteger(x, y)))]
in
let appT1 : @T ~> {integer ~> integer} =
  \(t : @T) -> inspect {integer ~> integer} t [(g) -> App g (I# 1)]
in
let appT2 : @T ~> integer =
  \(t : @T) -> inspect integer t [(g) -> App (App g (con integer 1)) (con integer 2)]
in
let shared : {integer ~> integer} = appT1 t1 in
builtin addInteger(App shared (App shared (appT2 t1)), App (appT1 t2) (appT2 t2))

-- §3.2, before the split into a worker and a wrapper. To see it:
--   lamella compile sum_from.il -p direct --to il
recursive
  sumFrom : {integer ~> integer} =
    Clos (\(x : integer) ->
      switch integer (builtin equalsInteger(x, I# 0)) [
        () -> builtin addInteger(x, App sumFrom (builtin subtractInteger(x, I# 1)));
        () -> I# 0
      ])
in
App sumFrom (I# 100)

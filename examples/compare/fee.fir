-- A fee of 2%, rounded down, and never less than 5.
\(amount : integer) ->
  let !share : integer = divideInteger (multiplyInteger amount 2) 100 in
  ifThenElse {integer} (lessThanInteger share 5) 5 share

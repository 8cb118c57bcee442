-- The same as fee.fir, with one multiplication less, and often no division.
\(amount : integer) ->
  case integer (lessThanInteger amount 300) [quotientInteger amount 50, 5]

-- Like fee_quicker.fir, but wrong for one amount.
\(amount : integer) ->
  case integer (lessThanEqualsInteger amount 300) [quotientInteger amount 50, 5]

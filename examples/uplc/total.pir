-- The sum of a list of amounts, none of which may be negative.
letrec
  !total : list data -> integer
    = \(amounts : list data) ->
        case integer amounts
          [ (\(first : data) (rest : list data) ->
               let !amount : integer = unIData first in
               ifThenElse {all dead. integer} (lessThanInteger amount 0)
                 (/\dead -> let !_ : unit = trace {unit} "negative" () in error {integer})
                 (/\dead -> addInteger amount (total rest))
                 {all dead. dead})
          , 0 ]
in
total

-- Ackermann's function: little but calls, on a deep stack.
letrec
  !ack : integer -> integer -> integer
    = \(m : integer) (n : integer) ->
        ifThenElse {all dead. integer} (equalsInteger m 0)
          (/\dead -> addInteger n 1)
          (/\dead ->
             ifThenElse {all dead. integer} (equalsInteger n 0)
               (/\dead -> ack (subtractInteger m 1) 1)
               (/\dead -> ack (subtractInteger m 1) (ack m (subtractInteger n 1)))
               {unit})
          {unit}
in
ack 3

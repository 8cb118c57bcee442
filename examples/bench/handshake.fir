-- A protocol whose states are functions that call each other.
letrec
  !packet : integer -> integer
    = \(seed : integer) -> modInteger (divideInteger seed 7) 4
  !random : integer -> integer
    = \(seed : integer) -> modInteger (addInteger (multiplyInteger seed 1103) 12345) 32749
  !min : integer -> integer -> integer
    = \(x : integer) (y : integer) -> case integer (lessThanEqualsInteger x y) [y, x]
  !max : integer -> integer -> integer
    = \(x : integer) (y : integer) -> case integer (lessThanEqualsInteger x y) [x, y]
  !even : integer -> bool
    = \(x : integer) -> equalsInteger (modInteger x 2) 0
  !closed : integer -> integer -> integer -> integer
    = \(left : integer) (seed : integer) (sent : integer) ->
      case integer (equalsInteger left 0)
        [case integer (equalsInteger (packet seed) 0)
          [opening (subtractInteger left 1) (random seed) sent 0,
           closed (subtractInteger left 1) (random seed) sent],
         sent]
  !opening : integer -> integer -> integer -> integer -> integer
    = \(left : integer) (seed : integer) (sent : integer) (tries : integer) ->
      case integer (equalsInteger left 0)
        [case integer (equalsInteger (packet seed) 1)
          [sending (subtractInteger left 1) (random seed) sent 1,
           case integer (lessThanEqualsInteger 2 tries)
             [opening (subtractInteger left 1) (random seed) sent (addInteger tries 1),
              closed (subtractInteger left 1) (random seed) sent]],
         sent]
  !sending : integer -> integer -> integer -> integer -> integer
    = \(left : integer) (seed : integer) (sent : integer) (window : integer) ->
      case integer (equalsInteger left 0)
        [case integer (packet seed)
          [sending
            (subtractInteger left 1)
            (random seed)
            (addInteger sent window)
            (min 16 (multiplyInteger window 2)),
           sending
             (subtractInteger left 1)
             (random seed)
             (addInteger sent window)
             (min 16 (addInteger window 1)),
           sending (subtractInteger left 1) (random seed) sent (max 1 (divideInteger window 2)),
           closing (subtractInteger left 1) (random seed) sent],
         sent]
  !closing : integer -> integer -> integer -> integer
    = \(left : integer) (seed : integer) (sent : integer) ->
      case integer (equalsInteger left 0)
        [case integer (even (packet seed))
          [closing (subtractInteger left 1) (random seed) sent,
           closed (subtractInteger left 1) (random seed) sent],
         sent]
in
\(n : integer) -> closed n n 0

-- Dates and weekdays, with the rules for leap years written out wherever they are needed.
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
let
  data Date | matchDate where
    Day : integer -> integer -> integer -> Date
  !not : bool -> bool
    = \(b : bool) -> ifThenElse {all dead. bool} b (/\dead -> False) (/\dead -> True) {unit}
in
letrec
  !any : all a. (a -> bool) -> List a -> bool
    = /\a ->
      \(p : a -> bool) (xs : List a) ->
        matchList {a}
          xs {bool}
          False
          (\(x : a) (rest : List a) ->
             ifThenElse {all dead. bool} (p x) (/\dead -> True) (/\dead -> any {a} p rest) {unit})
in
let
  !daysIn : integer -> integer -> integer
    = \(year : integer) (month : integer) ->
      ifThenElse {all dead. integer}
        (equalsInteger month 2)
        (/\dead ->
           ifThenElse {all dead. integer}
             (ifThenElse {all dead. bool}
                (equalsInteger (modInteger year 4) 0)
                (/\dead ->
                   ifThenElse {all dead. bool}
                     (not (equalsInteger (modInteger year 100) 0))
                     (/\dead -> True)
                     (/\dead -> equalsInteger (modInteger year 400) 0) {unit})
                (/\dead -> False) {unit})
             (/\dead -> 29)
             (/\dead -> 28) {unit})
        (/\dead ->
           ifThenElse {all dead. integer}
             (any {integer}
                (equalsInteger month)
                (Cons {integer}
                   4
                   (Cons {integer} 6 (Cons {integer} 9 (Cons {integer} 11 (Nil {integer}))))))
             (/\dead -> 30)
             (/\dead -> 31) {unit}) {unit}
  !daysOf : integer -> integer
    = \(year : integer) ->
      ifThenElse {all dead. integer}
        (ifThenElse {all dead. bool}
           (equalsInteger (modInteger year 4) 0)
           (/\dead ->
              ifThenElse {all dead. bool}
                (not (equalsInteger (modInteger year 100) 0))
                (/\dead -> True)
                (/\dead -> equalsInteger (modInteger year 400) 0) {unit})
           (/\dead -> False) {unit})
        (/\dead -> 366)
        (/\dead -> 365) {unit}
in
letrec
  !later : integer -> Date -> Date
    = \(days : integer) (date : Date) ->
      matchDate
        date {Date}
        (\(y : integer) (m : integer) (d : integer) ->
           ifThenElse {all dead. Date}
             (lessThanEqualsInteger (addInteger d days) (daysIn y m))
             (/\dead -> Day y m (addInteger d days))
             (/\dead ->
                later
                  (subtractInteger (subtractInteger days (subtractInteger (daysIn y m) d)) 1)
                  (ifThenElse {all dead. Date}
                     (equalsInteger m 12)
                     (/\dead -> Day (addInteger y 1) 1 1)
                     (/\dead -> Day y (addInteger m 1) 1) {unit})) {unit})
in
letrec
  !times : all a. integer -> (a -> a) -> a -> a
    = /\a ->
      \(n : integer) (f : a -> a) (x : a) ->
        ifThenElse {all dead. a}
          (lessThanEqualsInteger n 0)
          (/\dead -> x)
          (/\dead -> times {a} (subtractInteger n 1) f (f x)) {unit}
in
\(n : integer) ->
  matchDate
    (times {Date} n (later 19) (Day 1999 11 n)) {integer}
    (\(y : integer) (m : integer) (d : integer) ->
       addInteger
         (addInteger (multiplyInteger (addInteger (multiplyInteger y 100) m) 100) d)
         (daysOf y))

-- A turtle that follows nested commands, and turns by cases.
let
  data Heading | matchHeading where
    North : Heading
    East : Heading
    South : Heading
    West : Heading
in
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
let
  data Turtle | matchTurtle where
    At : integer -> integer -> Heading -> Turtle
in
letrec
  data Command | matchCommand where
    Forward : integer -> Command
    TurnLeft : Command
    TurnRight : Command
    Repeat : integer -> List Command -> Command
in
let
  !clockwise : Heading -> Heading
    = \(h : Heading) -> matchHeading h {Heading} East South West North
in
letrec
  !times : all a. integer -> (a -> a) -> a -> a
    = /\a ->
      \(n : integer) (f : a -> a) (x : a) ->
        case a (lessThanEqualsInteger n 0) [times {a} (subtractInteger n 1) f (f x), x]
in
letrec
  !foldLeft : all a b. (a -> b -> a) -> a -> List b -> a
    = /\a b ->
      \(f : a -> b -> a) (z : a) (xs : List b) ->
        matchList {b} xs {a} z (\(x : b) (rest : List b) -> foldLeft {a} {b} f (f z x) rest)
in
letrec
  !obey : Turtle -> Command -> Turtle
    = \(turtle : Turtle) (command : Command) ->
      matchTurtle
        turtle {Turtle}
        (\(x : integer) (y : integer) (h : Heading) ->
           matchCommand
             command {all dead. Turtle}
             (\(d : integer) ->
                /\dead ->
                  matchHeading
                    h {all dead. Turtle}
                    (/\dead -> At x (addInteger y d) h)
                    (/\dead -> At (addInteger x d) y h)
                    (/\dead -> At x (subtractInteger y d) h)
                    (/\dead -> At (subtractInteger x d) y h) {unit})
             (/\dead -> At x y (times {Heading} 3 clockwise h))
             (/\dead -> At x y (clockwise h))
             (\(count : integer) (body : List Command) ->
                /\dead ->
                  times {Turtle}
                    count
                    (\(t : Turtle) -> foldLeft {Turtle} {Command} obey t body)
                    turtle) {unit})
in
let
  !abs : integer -> integer
    = \(x : integer) -> case integer (lessThanInteger x 0) [x, subtractInteger 0 x]
in
\(n : integer) ->
  matchTurtle
    (obey
       (At 0 0 North)
       (Repeat
          n
          (Cons {Command}
             (Forward n)
             (Cons {Command}
                (Repeat
                   3
                   (Cons {Command}
                      TurnLeft
                      (Cons {Command}
                         (Forward 2)
                         (Cons {Command} TurnRight (Cons {Command} (Forward 1) (Nil {Command}))))))
                (Cons {Command}
                   TurnRight
                   (Cons {Command} (Forward 5) (Cons {Command} TurnLeft (Nil {Command})))))))) {integer}
    (\(x : integer) (y : integer) (h : Heading) -> addInteger (abs x) (abs y))

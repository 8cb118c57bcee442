-- A vending machine that is fed a list of events.
let
  data Event | matchEvent where
    Coin : integer -> Event
    Choose : integer -> Event
    Refund : Event
    Service : Event
  data Phase | matchPhase where
    Idle : Phase
    Credit : integer -> Phase
    SoldOut : Phase
  data Machine | matchMachine where
    Machine : Phase -> integer -> integer -> Machine
in
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
let
  !event : integer -> Event
    = \(x : integer) ->
      case Event (modInteger x 6)
        [Coin 10,
         Coin 25,
         Coin 50,
         Choose (modInteger x 5),
         Refund,
         ifThenElse {all dead. Event}
           (equalsInteger (modInteger x 5) 0)
           (/\dead -> Service)
           (/\dead -> Choose 1) {unit}]
  !price : integer -> integer
    = \(item : integer) -> addInteger 30 (multiplyInteger item 15)
  !react : Machine -> Event -> Machine
    = \(machine : Machine) (e : Event) ->
      matchMachine
        machine {Machine}
        (\(phase : Phase) (stock : integer) (takings : integer) ->
           matchPhase
             phase {all dead. Machine}
             (/\dead ->
                matchEvent
                  e {Machine}
                  (\(c : integer) -> Machine (Credit c) stock takings)
                  (\(unused : integer) -> machine)
                  machine
                  machine)
             (\(paid : integer) ->
                /\dead ->
                  matchEvent
                    e {all dead. Machine}
                    (\(c : integer) -> /\dead -> Machine (Credit (addInteger paid c)) stock takings)
                    (\(item : integer) ->
                       /\dead ->
                         ifThenElse {all dead. Machine}
                           (lessThanEqualsInteger (price item) paid)
                           (/\dead ->
                              Machine
                                (ifThenElse {all dead. Phase}
                                   (equalsInteger stock 1)
                                   (/\dead -> SoldOut)
                                   (/\dead -> Idle) {unit})
                                (subtractInteger stock 1)
                                (addInteger takings (price item)))
                           (/\dead -> machine) {unit})
                    (/\dead -> Machine Idle stock takings)
                    (/\dead -> machine) {unit})
             (/\dead ->
                matchEvent
                  e {all dead. Machine}
                  (\(unused : integer) -> /\dead -> machine)
                  (\(unused : integer) -> /\dead -> machine)
                  (/\dead -> machine)
                  (/\dead -> Machine Idle 5 takings) {unit}) {unit})
in
letrec
  !foldLeft : all a b. (a -> b -> a) -> a -> List b -> a
    = /\a b ->
      \(f : a -> b -> a) (z : a) (xs : List b) ->
        matchList {b} xs {a} z (\(x : b) (rest : List b) -> foldLeft {a} {b} f (f z x) rest)
in
letrec
  !map : all a b. (a -> b) -> List a -> List b
    = /\a b ->
      \(f : a -> b) (xs : List a) ->
        matchList {a}
          xs {List b}
          (Nil {b})
          (\(x : a) (rest : List a) -> Cons {b} (f x) (map {a} {b} f rest))
in
let
  !random : integer -> integer
    = \(seed : integer) -> modInteger (addInteger (multiplyInteger seed 1103) 12345) 32749
in
letrec
  !randoms : integer -> integer -> List integer
    = \(count : integer) (seed : integer) ->
      ifThenElse {all dead. List integer}
        (lessThanEqualsInteger count 0)
        (/\dead -> Nil {integer})
        (/\dead -> Cons {integer} seed (randoms (subtractInteger count 1) (random seed))) {unit}
in
let
  !mix : integer -> integer -> integer
    = \(h : integer) (x : integer) -> modInteger (addInteger (multiplyInteger h 31) x) 1000003
in
\(n : integer) ->
  matchMachine
    (foldLeft {Machine} {Event} react (Machine Idle 5 0) (map {integer} {Event} event (randoms n 4)))
    {integer}
    (\(phase : Phase) (stock : integer) (takings : integer) -> mix takings stock)

-- An auction's rules, with checks that trace why they refuse.
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
let
  data (Maybe :: * -> *) a | matchMaybe where
    Nothing : Maybe a
    Just : a -> Maybe a
  data (Pair :: * -> * -> *) a b | matchPair where
    Pair : a -> b -> Pair a b
  data Auction | matchAuction where
    Open : Maybe (Pair integer integer) -> Auction
    Closed : integer -> Auction
  data Action | matchAction where
    Bid : integer -> integer -> Action
    Close : integer -> Action
in
letrec
  ~foldLeft : all a b. (a -> b -> a) -> a -> List b -> a
    = /\a b ->
      \(f : a -> b -> a) (z : a) (xs : List b) ->
        matchList {b} xs {a} z (\(x : b) (rest : List b) -> foldLeft {a} {b} f (f z x) rest)
in
let
  ~flip : all a b c. (a -> b -> c) -> b -> a -> c
    = /\a b c -> \(f : a -> b -> c) (x : b) (y : a) -> f y x
  ~reverse : all a. List a -> List a
    = /\a ->
      \(xs : List a) -> foldLeft {List a} {a} (flip {a} {List a} {List a} (Cons {a})) (Nil {a}) xs
  ~require : string -> bool -> bool
    = \(message : string) (holds : bool) ->
      ifThenElse {all dead. bool}
        holds
        (/\dead -> True)
        (/\dead -> trace {bool} message False) {unit}
  ~maybe : all a b. a -> (b -> a) -> Maybe b -> a
    = /\a b -> \(z : a) (f : b -> a) (m : Maybe b) -> matchMaybe {b} m {a} z (\(x : b) -> f x)
  ~second : all a b. Pair a b -> b
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {b} (\(x : a) (y : b) -> y)
  ~highest : all a. Maybe (Pair a integer) -> integer
    = /\a ->
      \(best : Maybe (Pair a integer)) ->
        maybe {integer} {Pair a integer} 0 (second {a} {integer}) best
  ~not : bool -> bool
    = \(b : bool) -> ifThenElse {all dead. bool} b (/\dead -> False) (/\dead -> True) {unit}
  ~first : all a b. Pair a b -> a
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {a} (\(x : a) (y : b) -> x)
  ~step : Auction -> Action -> Auction
    = \(auction : Auction) (action : Action) ->
      matchAuction
        auction {Auction}
        (\(best : Maybe (Pair integer integer)) ->
           matchAction
             action {Auction}
             (\(who : integer) (amount : integer) ->
                ifThenElse {all dead. Auction}
                  (ifThenElse {all dead. bool}
                     (require "too low" (lessThanInteger (highest {integer} best) amount))
                     (/\dead ->
                        require
                          "own bid"
                          (maybe {bool} {Pair integer integer}
                             True
                             (\(b : Pair integer integer) ->
                                not (equalsInteger (first {integer} {integer} b) who))
                             best))
                     (/\dead -> False) {unit})
                  (/\dead ->
                     Open (Just {Pair integer integer} (Pair {integer} {integer} who amount)))
                  (/\dead -> auction) {unit})
             (\(time : integer) ->
                ifThenElse {all dead. Auction}
                  (ifThenElse {all dead. bool}
                     (require "too early" (lessThanEqualsInteger 50 time))
                     (/\dead -> require "no bids" (lessThanInteger 0 (highest {integer} best)))
                     (/\dead -> False) {unit})
                  (/\dead -> Closed (highest {integer} best))
                  (/\dead -> auction) {unit}))
        (\(price : integer) -> auction)
in
letrec
  ~zipWith : all a b c. (a -> b -> c) -> List a -> List b -> List c
    = /\a b c ->
      \(f : a -> b -> c) (xs : List a) (ys : List b) ->
        matchList {a}
          xs {List c}
          (Nil {c})
          (\(x : a) (xt : List a) ->
             matchList {b}
               ys {List c}
               (Nil {c})
               (\(y : b) (yt : List b) -> Cons {c} (f x y) (zipWith {a} {b} {c} f xt yt)))
in
letrec
  ~range : integer -> integer -> List integer
    = \(from : integer) (to : integer) ->
      ifThenElse {all dead. List integer}
        (lessThanInteger from to)
        (/\dead -> Cons {integer} from (range (addInteger from 1) to))
        (/\dead -> Nil {integer}) {unit}
in
let
  ~random : integer -> integer
    = \(seed : integer) -> modInteger (addInteger (multiplyInteger seed 1103) 12345) 32749
in
letrec
  ~randoms : integer -> integer -> List integer
    = \(count : integer) (seed : integer) ->
      ifThenElse {all dead. List integer}
        (lessThanEqualsInteger count 0)
        (/\dead -> Nil {integer})
        (/\dead -> Cons {integer} seed (randoms (subtractInteger count 1) (random seed))) {unit}
in
\(n : integer) ->
  matchAuction
    (foldLeft {Auction} {Action}
       step
       (Open (Nothing {Pair integer integer}))
       (zipWith {integer} {integer} {Action}
          (\(time : integer) (x : integer) ->
             ifThenElse {all dead. Action}
               (equalsInteger (modInteger x 9) 0)
               (/\dead -> Close time)
               (/\dead ->
                  Bid (modInteger x 4) (addInteger (multiplyInteger time 10) (modInteger x 25)))
               {unit})
          (range 0 n)
          (randoms n 6))) {integer}
    (\(best : Maybe (Pair integer integer)) -> highest {integer} best)
    (\(price : integer) -> subtractInteger 0 price)

-- Parser combinators that evaluate sums and products in a string of bytes.
let
  data (Reply :: * -> *) a | matchReply where
    Failed : Reply a
    Parsed : a -> integer -> Reply a
  !succeed : all a b. a -> b -> integer -> Reply a
    = /\a b -> \(x : a) (text : b) (at : integer) -> Parsed {a} x at
  !bind : all a b c d. (a -> b -> Reply c) -> (c -> a -> integer -> Reply d) -> a -> b -> Reply d
    = /\a b c d ->
      \(p : a -> b -> Reply c) (k : c -> a -> integer -> Reply d) (text : a) (at : b) ->
        matchReply {c}
          (p text at) {Reply d}
          (Failed {d})
          (\(x : c) (next : integer) -> k x text next)
  !orElse : all a b c. (a -> b -> Reply c) -> (a -> b -> Reply c) -> a -> b -> Reply c
    = /\a b c ->
      \(p : a -> b -> Reply c) (q : a -> b -> Reply c) (text : a) (at : b) ->
        matchReply {c}
          (p text at) {all dead. Reply c}
          (/\dead -> q text at)
          (\(x : c) (next : integer) -> /\dead -> Parsed {c} x next) {unit}
  !byte : (integer -> bool) -> bytestring -> integer -> Reply integer
    = \(test : integer -> bool) (text : bytestring) (at : integer) ->
      case (Reply integer) (case bool (lessThanInteger at (lengthOfByteString text))
         [False,
          test (indexByteString text at)])
        [Failed {integer},
         Parsed {integer} (indexByteString text at) (addInteger at 1)]
in
letrec
  !chain : all a b c d.
    (a -> integer -> Reply b) ->
    (a -> integer -> Reply c) -> (d -> b -> d) -> d -> a -> integer -> Reply d
    = /\a b c d ->
      \(p : a -> integer -> Reply b) (sign : a -> integer -> Reply c)
          (f : d -> b -> d) (x : d) ->
        orElse {a} {integer} {d}
          (bind {a} {integer} {c} {d}
             sign
             (\(s : c) ->
                bind {a} {integer} {b} {d} p (\(y : b) -> chain {a} {b} {c} {d} p sign f (f x y))))
          (succeed {d} {a} x)
in
let
  !digit : bytestring -> integer -> Reply integer
    = bind {bytestring} {integer} {integer} {integer}
      (byte
         (\(c : integer) ->
            case bool (lessThanEqualsInteger 48 c) [False, lessThanEqualsInteger c 57]))
      (\(c : integer) -> succeed {integer} {bytestring} (subtractInteger c 48))
  !symbol : integer -> bytestring -> integer -> Reply integer = \(c : integer) ->
    byte (equalsInteger c)
in
letrec
  !factor : bytestring -> integer -> Reply integer
    = \(text : bytestring) (at : integer) ->
      orElse {bytestring} {integer} {integer}
        (bind {bytestring} {integer} {integer} {integer}
           digit
           (chain {bytestring} {integer} {integer} {integer}
              digit
              (succeed {integer} {bytestring} 0)
              (\(x : integer) (y : integer) -> addInteger (multiplyInteger x 10) y)))
        (bind {bytestring} {integer} {integer} {integer}
           (symbol 40)
           (\(o : integer) ->
              bind {bytestring} {integer} {integer} {integer}
                expression
                (\(x : integer) ->
                   bind {bytestring} {integer} {integer} {integer}
                     (symbol 41)
                     (\(c : integer) -> succeed {integer} {bytestring} x))))
        text
        at
  !expression : bytestring -> integer -> Reply integer
    = \(text : bytestring) (at : integer) ->
      bind {bytestring} {integer} {integer} {integer}
        term
        (chain {bytestring} {integer} {integer} {integer} term (symbol 43) addInteger)
        text
        at
  !term : bytestring -> integer -> Reply integer
    = \(text : bytestring) (at : integer) ->
      bind {bytestring} {integer} {integer} {integer}
        factor
        (chain {bytestring} {integer} {integer} {integer} factor (symbol 42) multiplyInteger)
        text
        at
in
\(text : bytestring) ->
  matchReply {integer}
    (expression text 0) {all dead. integer}
    (/\dead -> error {integer})
    (\(x : integer) (at : integer) -> /\dead -> x) {unit}

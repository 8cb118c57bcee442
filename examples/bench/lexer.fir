-- A lexer's automaton, which counts words, numbers and strings.
let
  data Class | matchClass where
    Letter : Class
    Digit : Class
    Quote : Class
    Other : Class
  data Mode | matchMode where
    Blank : Mode
    Word : Mode
    Number : Mode
    Quoted : Mode
  data (Pair :: * -> * -> *) a b | matchPair where
    Pair : a -> b -> Pair a b
  !between : integer -> integer -> integer -> bool
    = \(low : integer) (high : integer) (c : integer) ->
      case bool (lessThanEqualsInteger low c) [False, lessThanEqualsInteger c high]
  !classify : integer -> Class
    = \(c : integer) ->
      case Class (case bool (between 97 122 c) [between 65 90 c, True])
        [case Class (between 48 57 c) [case Class (equalsInteger c 34) [Other, Quote], Digit],
         Letter]
  !start : Class -> Mode
    = \(class : Class) -> matchClass class {Mode} Word Number Quoted Blank
  !advance : Pair Mode integer -> integer -> Pair Mode integer
    = \(state : Pair Mode integer) (c : integer) ->
      matchPair {Mode} {integer}
        state {Pair Mode integer}
        (\(mode : Mode) (tally : integer) ->
           matchMode
             mode {all dead. Pair Mode integer}
             (/\dead -> Pair {Mode} {integer} (start (classify c)) tally)
             (/\dead ->
                matchClass
                  (classify c) {all dead. Pair Mode integer}
                  (/\dead -> state)
                  (/\dead -> state)
                  (/\dead -> Pair {Mode} {integer} (start (classify c)) (addInteger tally 1))
                  (/\dead -> Pair {Mode} {integer} (start (classify c)) (addInteger tally 1)) {unit})
             (/\dead ->
                matchClass
                  (classify c) {all dead. Pair Mode integer}
                  (/\dead -> Pair {Mode} {integer} (start (classify c)) (addInteger tally 100))
                  (/\dead -> state)
                  (/\dead -> Pair {Mode} {integer} (start (classify c)) (addInteger tally 100))
                  (/\dead -> Pair {Mode} {integer} (start (classify c)) (addInteger tally 100))
                  {unit})
             (/\dead ->
                matchClass
                  (classify c) {all dead. Pair Mode integer}
                  (/\dead -> state)
                  (/\dead -> state)
                  (/\dead -> Pair {Mode} {integer} Blank (addInteger tally 10000))
                  (/\dead -> state) {unit}) {unit})
  !second : all a b. Pair a b -> b
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {b} (\(x : a) (y : b) -> y)
in
letrec
  !forRange : all a. integer -> integer -> (a -> integer -> a) -> a -> a
    = /\a ->
      \(from : integer) (to : integer) (f : a -> integer -> a) (z : a) ->
        case a (lessThanInteger from to) [z, forRange {a} (addInteger from 1) to f (f z from)]
in
let
  !foldBytes : all a. (a -> integer -> a) -> a -> bytestring -> a
    = /\a ->
      \(f : a -> integer -> a) (z : a) (bytes : bytestring) ->
        forRange {a}
          0
          (lengthOfByteString bytes)
          (\(acc : a) (i : integer) -> f acc (indexByteString bytes i))
          z
in
\(text : bytestring) ->
  second {Mode} {integer}
    (advance (foldBytes {Pair Mode integer} advance (Pair {Mode} {integer} Blank 0) text) 32)

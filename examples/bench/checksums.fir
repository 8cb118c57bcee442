-- Three checksums of one string of bytes, each a loop of its own.
let
  data (Pair :: * -> * -> *) a b | matchPair where
    Pair : a -> b -> Pair a b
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
  !first : all a b. Pair a b -> a
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {a} (\(x : a) (y : b) -> x)
  !second : all a b. Pair a b -> b
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {b} (\(x : a) (y : b) -> y)
  !adler : bytestring -> integer
    = \(text : bytestring) ->
      matchPair {integer} {integer}
        (foldBytes {Pair integer integer}
           (\(s : Pair integer integer) (c : integer) ->
              Pair {integer} {integer}
                (modInteger (addInteger (first {integer} {integer} s) c) 65521)
                (modInteger
                   (addInteger
                      (addInteger (second {integer} {integer} s) (first {integer} {integer} s))
                      c)
                   65521))
           (Pair {integer} {integer} 1 0)
           text) {integer}
        (\(a : integer) (b : integer) -> addInteger (multiplyInteger b 65536) a)
  !fletcher : bytestring -> integer
    = \(text : bytestring) ->
      matchPair {integer} {integer}
        (foldBytes {Pair integer integer}
           (\(s : Pair integer integer) (c : integer) ->
              Pair {integer} {integer}
                (modInteger (addInteger (first {integer} {integer} s) c) 255)
                (modInteger
                   (addInteger
                      (addInteger (second {integer} {integer} s) (first {integer} {integer} s))
                      c)
                   255))
           (Pair {integer} {integer} 0 0)
           text) {integer}
        (\(a : integer) (b : integer) -> addInteger (multiplyInteger b 256) a)
  !not : bool -> bool = \(b : bool) -> case bool b [True, False]
  !even : integer -> bool
    = \(x : integer) -> equalsInteger (modInteger x 2) 0
  !luhn : bytestring -> integer
    = \(text : bytestring) ->
      modInteger
        (second {bool} {integer}
           (foldBytes {Pair bool integer}
              (\(s : Pair bool integer) (c : integer) ->
                 matchPair {bool} {integer}
                   s {Pair bool integer}
                   (\(doubles : bool) (total : integer) ->
                      Pair {bool} {integer}
                        (not doubles)
                        (addInteger
                           total
                           (case integer doubles
                              [subtractInteger c 48,
                               addInteger
                                 (modInteger (multiplyInteger (subtractInteger c 48) 2) 10)
                                 (divideInteger (multiplyInteger (subtractInteger c 48) 2) 10)]))))
              (Pair {bool} {integer} (even (lengthOfByteString text)) 0)
              text))
        10
  !mix : integer -> integer -> integer
    = \(h : integer) (x : integer) -> modInteger (addInteger (multiplyInteger h 31) x) 1000003
in
\(text : bytestring) -> mix (mix (adler text) (fletcher text)) (luhn text)

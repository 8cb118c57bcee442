-- Matching a regular expression by its derivatives.
letrec
  data Regex | matchRegex where
    Never : Regex
    Empty : Regex
    Byte : integer -> Regex
    Or : Regex -> Regex -> Regex
    Then : Regex -> Regex -> Regex
    Star : Regex -> Regex
in
letrec
  !nullable : Regex -> bool
    = \(r : Regex) ->
      matchRegex
        r {bool}
        False
        True
        (\(unused : integer) -> False)
        (\(a : Regex) (b : Regex) -> case bool (nullable a) [nullable b, True])
        (\(a : Regex) (b : Regex) -> case bool (nullable a) [False, nullable b])
        (\(a : Regex) -> True)
in
let
  !isNever : Regex -> bool
    = \(r : Regex) ->
      matchRegex
        r {bool}
        True
        False
        (\(unused : integer) -> False)
        (\(unused : Regex) (unused : Regex) -> False)
        (\(unused : Regex) (unused : Regex) -> False)
        (\(unused : Regex) -> False)
  !either : Regex -> Regex -> Regex
    = \(a : Regex) (b : Regex) -> case Regex (isNever a) [case Regex (isNever b) [Or a b, a], b]
  !sequence : Regex -> Regex -> Regex
    = \(a : Regex) (b : Regex) ->
      matchRegex
        a {Regex}
        Never
        b
        (\(unused : integer) -> Then a b)
        (\(unused : Regex) (unused : Regex) -> Then a b)
        (\(unused : Regex) (unused : Regex) -> Then a b)
        (\(unused : Regex) -> Then a b)
in
letrec
  !derive : Regex -> integer -> Regex
    = \(r : Regex) (c : integer) ->
      matchRegex
        r {Regex}
        Never
        Never
        (\(d : integer) -> case Regex (equalsInteger c d) [Never, Empty])
        (\(a : Regex) (b : Regex) -> either (derive a c) (derive b c))
        (\(a : Regex) (b : Regex) ->
           either (sequence (derive a c) b) (case Regex (nullable a) [Never, derive b c]))
        (\(a : Regex) -> sequence (derive a c) r)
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
  nullable
    (foldBytes {Regex}
       derive
       (Then (Star (Or (Byte 97) (Byte 98))) (Then (Byte 97) (Then (Byte 98) (Byte 98))))
       text)

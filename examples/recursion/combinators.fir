-- Section 4.2: recursion from self-application. @0 is the pattern functor of Self.
-- y is well typed, but a strict language never gets out of it; z computes 5!.
@0 = \(self :: * -> *) a -> self a -> a;
let
  !self : all a. (ifix @0 a -> a) -> ifix @0 a = /\a -> \(f : ifix @0 a -> a) -> iwrap @0 a f
  !selfApply : all a. ifix @0 a -> a = /\a -> \(s : ifix @0 a) -> unwrap s s
  !y : all a. (a -> a) -> a
    = /\a -> \(f : a -> a) ->
        selfApply {a} (self {a} (\(s : ifix @0 a) -> f (selfApply {a} s)))
  !z : all a b. ((a -> b) -> a -> b) -> a -> b
    = /\a b -> \(f : (a -> b) -> a -> b) ->
        selfApply {a -> b}
          (self {a -> b} (\(s : ifix @0 (a -> b)) -> f (\(x : a) -> selfApply {a -> b} s x)))
in
z {integer} {integer}
  (\(factorial : integer -> integer) (n : integer) ->
     case integer (equalsInteger n 0) [multiplyInteger n (factorial (subtractInteger n 1)), 1])
  5

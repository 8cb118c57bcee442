-- Section 3.1: ifix gives a fixpoint at any kind K, since K is a retract of (K -> *) -> *.
-- Here K is * -> * -> *, for a list that alternates between two types.
@0 = \(alt :: * -> * -> *) a b -> all r. r -> (a -> alt b a -> r) -> r;
-- phi and psi of Proposition 3.
@1 = \(x :: * -> * -> *) (f :: (* -> * -> *) -> *) -> f x;
@2 = \(w :: ((* -> * -> *) -> *) -> *) a b -> w (\(o :: * -> * -> *) -> o a b);
-- phi . @0 . psi, and psi of its fixpoint (Proposition 1).
@3 = \(w :: ((* -> * -> *) -> *) -> *) -> @1 (@0 (@2 w));
@4 = @2 (\(i :: (* -> * -> *) -> *) -> ifix @3 i);
let
  !nil : all a b. @4 a b
    = /\a b ->
        iwrap @3 (\(o :: * -> * -> *) -> o a b) (/\r -> \(n : r) (c : a -> @4 b a -> r) -> n)
  !cons : all a b. a -> @4 b a -> @4 a b
    = /\a b -> \(x : a) (rest : @4 b a) ->
        iwrap @3 (\(o :: * -> * -> *) -> o a b) (/\r -> \(n : r) (c : a -> @4 b a -> r) -> c x rest)
in
unwrap (cons {integer} {bool} 7 (cons {bool} {integer} True (nil {integer} {bool})))
  {integer} 0 (\(x : integer) (rest : @4 bool integer) -> x)

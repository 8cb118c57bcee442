-- Newton's method, with derivatives from an instance of arithmetic for dual numbers.
let
  data (Num :: * -> *) a | matchNum where
    Arithmetic : (integer -> a) -> (a -> a -> a) -> (a -> a -> a) -> Num a
  data (Pair :: * -> * -> *) a b | matchPair where
    Pair : a -> b -> Pair a b
in
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
let
  ~literal : all a. Num a -> integer -> a
    = /\a ->
      \(num : Num a) ->
        matchNum {a}
          num {integer -> a}
          (\(l : integer -> a) (p : a -> a -> a) (t : a -> a -> a) -> l)
  ~plus : all a. Num a -> a -> a -> a
    = /\a ->
      \(num : Num a) ->
        matchNum {a}
          num {a -> a -> a}
          (\(l : integer -> a) (p : a -> a -> a) (t : a -> a -> a) -> p)
  ~by : all a. Num a -> a -> a -> a
    = /\a ->
      \(num : Num a) ->
        matchNum {a}
          num {a -> a -> a}
          (\(l : integer -> a) (p : a -> a -> a) (t : a -> a -> a) -> t)
  !fixedPoint : Num integer
    = Arithmetic {integer}
      (\(n : integer) -> multiplyInteger n 1000)
      addInteger
      (\(x : integer) (y : integer) -> divideInteger (multiplyInteger x y) 1000)
  ~first : all a b. Pair a b -> a
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {a} (\(x : a) (y : b) -> x)
  ~second : all a b. Pair a b -> b
    = /\a b -> \(p : Pair a b) -> matchPair {a} {b} p {b} (\(x : a) (y : b) -> y)
  ~dual : all a. Num a -> Num (Pair a a)
    = /\a ->
      \(num : Num a) ->
        Arithmetic {Pair a a}
          (\(n : integer) -> Pair {a} {a} (literal {a} num n) (literal {a} num 0))
          (\(x : Pair a a) (y : Pair a a) ->
             Pair {a} {a}
               (plus {a} num (first {a} {a} x) (first {a} {a} y))
               (plus {a} num (second {a} {a} x) (second {a} {a} y)))
          (\(x : Pair a a) (y : Pair a a) ->
             Pair {a} {a}
               (by {a} num (first {a} {a} x) (first {a} {a} y))
               (plus {a}
                  num
                  (by {a} num (first {a} {a} x) (second {a} {a} y))
                  (by {a} num (second {a} {a} x) (first {a} {a} y))))
in
letrec
  ~foldRight : all a b. (a -> b -> b) -> b -> List a -> b
    = /\a b ->
      \(f : a -> b -> b) (z : b) (xs : List a) ->
        matchList {a} xs {b} z (\(x : a) (rest : List a) -> f x (foldRight {a} {b} f z rest))
in
let
  ~horner : all a. Num a -> List integer -> a -> a
    = /\a ->
      \(num : Num a) (coefficients : List integer) (x : a) ->
        foldRight {integer} {a}
          (\(c : integer) (rest : a) -> plus {a} num (literal {a} num c) (by {a} num x rest))
          (literal {a} num 0)
          coefficients
in
letrec
  ~times : all a. integer -> (a -> a) -> a -> a
    = /\a ->
      \(n : integer) (f : a -> a) (x : a) ->
        case a (lessThanEqualsInteger n 0) [times {a} (subtractInteger n 1) f (f x), x]
in
\(n : integer) ->
  times {integer}
    n
    (\(x : integer) ->
       matchPair {integer} {integer}
         (horner {Pair integer integer}
            (dual {integer} fixedPoint)
            (Cons {integer}
               (subtractInteger 0 n)
               (Cons {integer} 1 (Cons {integer} 0 (Cons {integer} 2 (Nil {integer})))))
            (Pair {integer} {integer} x 1000)) {integer}
         (\(y : integer) (slope : integer) ->
            subtractInteger x (divideInteger (multiplyInteger y 1000) slope)))
    50000

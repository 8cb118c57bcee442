let
  !fixBy : all (F :: * -> *).
    ((all q. F q -> q) -> all q. F q -> q) -> (all q. F q -> F q) -> all q. F q -> q
    = (\(z : all a b. ((a -> b) -> a -> b) -> a -> b) ->
       /\(F :: * -> *) ->
         \(by : (all q. F q -> q) -> all q. F q -> q) ->
           z {all q. F q -> F q} {all q. F q -> q}
             (\(rec : (all q. F q -> F q) -> all q. F q -> q)
                  (f : all q. F q -> F q) ->
                by (/\q -> \(k : F q) -> rec f {q} (f {q} k))))
      (/\a b ->
         \(f-1 : (a -> b) -> a -> b) ->
           (\(s : ifix (\(self :: * -> *) t -> self t -> t) (a -> b)) -> unwrap s s)
             (iwrap
                (\(self :: * -> *) t -> self t -> t)
                (a -> b)
                (\(s-1 : ifix (\(self :: * -> *) t -> self t -> t) (a -> b)) (x : a) ->
                   f-1 (unwrap s-1 s-1) x)))
  !r : all q. ((integer -> bool) -> (integer -> bool) -> q) -> q
    = fixBy {\q -> (integer -> bool) -> (integer -> bool) -> q}
      (\(r-1 : all q-1. ((integer -> bool) -> (integer -> bool) -> q-1) -> q-1) ->
         /\q-1 ->
           \(k-1 : (integer -> bool) -> (integer -> bool) -> q-1) ->
             k-1
               (\(x : integer) ->
                  r-1 {integer -> bool} (\(f : integer -> bool) (f-1 : integer -> bool) -> f) x)
               (\(x-1 : integer) ->
                  r-1 {integer -> bool}
                    (\(f-2 : integer -> bool) (f-3 : integer -> bool) -> f-3)
                    x-1))
      (/\q ->
         \(k : (integer -> bool) -> (integer -> bool) -> q) (even : integer -> bool)
             (odd : integer -> bool) ->
           k
             (\(n : integer) -> case bool (equalsInteger n 0) [odd (subtractInteger n 1), True])
             (\(n-1 : integer) ->
                case bool (equalsInteger n-1 0) [even (subtractInteger n-1 1), False]))
  !even : integer -> bool = r {integer -> bool}
    (\(f-6 : integer -> bool) (f-7 : integer -> bool) -> f-6)
  !odd : integer -> bool = r {integer -> bool}
    (\(f-4 : integer -> bool) (f-5 : integer -> bool) -> f-5)
in
even 10

-- §4.5: the arity of `revapp` itself would depend on `n` (rule Forall).
/\(n :: Conv) -> /\(b :: TYPE PtrR n) -> \(x : integer) -> \(f : integer ~> b) -> f x

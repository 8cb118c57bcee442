-- §4.7: this type would have the kind `TYPE PtrR Call[r]` (rule Forall).
\(f : all (r :: Rep). all (t :: TYPE r Eval^L). t ~> t) -> 0

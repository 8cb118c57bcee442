-- The nth Fibonacci number, slowly. It needs nothing newer than version 1.0.0.
(program 1.0.0
  [(lam self [self self])
    (lam self (lam n
      (force
        [(force (builtin ifThenElse))
          [(builtin lessThanInteger) n (con integer 2)]
          (delay n)
          (delay
            [(builtin addInteger)
              [self self [(builtin subtractInteger) n (con integer 1)]]
              [self self [(builtin subtractInteger) n (con integer 2)]]])])))])

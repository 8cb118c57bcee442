apply \(f-2: ptr, x-1: ptr) ->
  let halt: ptr = \(env: ptr, result: ptr) -> result in
  let halt: ptr = <0| halt, (con unit ())> in
  switch record f-2 [ (c-4: ptr, env-4: ptr) -> c-4(env-4, x-1, halt) ] in
letrec
  f-1 = \(env: ptr, x: ptr, k-1: ptr) ->
    switch record env [
      (a-1: ptr, c-1: ptr) ->
        let v: ptr = builtin multiplyInteger(a-1, x) in
        let v-1: ptr = builtin addInteger(v, c-1) in
        switch record k-1 [ (c-2: ptr, env-1: ptr) -> c-2(env-1, v-1) ]
    ]
in
let k: ptr = \(env: ptr, result: ptr) -> result in
let k: ptr = <0| k, (con unit ())> in
let env-2: ptr = <0| (con integer 2), (con integer 7)> in
let f: ptr = <0| f-1, env-2> in switch record k [ (c-3: ptr, env-3: ptr) -> c-3(env-3, f) ]

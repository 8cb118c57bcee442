apply \(function: ptr, argument: ptr) -> dynamic function(argument) in
letrec
  permutations# = \(n#: int) ->
    switch bool primop equalsInteger(n#, 0) [
      () ->
        let t#: int = primop subtractInteger(n#, 1) in
        let t-11: ptr = permutations#(t#) in foldRight#(t-11, n#);
      () -> <1| t-12, t-13>
    ];
  foldRight# = \(xs-5: ptr, n#-1: int) ->
    switch record xs-5 [
      () -> <0>;
      (field-2: ptr, field-3: ptr) ->
        let z-4: ptr = foldRight#(field-3, n#-1) in
        let t-10: ptr = insertions#(field-2, n#-1) in foldRight#-2(t-10, z-4)
    ];
  insertions# = \(xs-2: ptr, n#-2: int) ->
    let t-1: ptr = switch record xs-2 [
      () -> <0>;
      (field-6: ptr, field-7: ptr) -> let t-5: ptr = field-6 in foldRight#-1(t-5, field-6)
    ] in
    let t-8: ptr = I#(n#-2) in let t-7: ptr = <1| t-8, xs-2> in <1| t-7, t-1>;
  foldRight#-1 = \(xs-4: ptr, field-1: ptr) ->
    switch record xs-4 [
      () -> <0>;
      (field-8: ptr, field-9: ptr) ->
        let t-2: ptr = switch record field-9 [
          () -> <0>;
          (field-4: ptr, field-5: ptr) ->
            let t-3: ptr = foldRight#-1(field-5, field-1) in
            let t: ptr = <1| field-1, field-4> in <1| t, t-3>
        ] in
        let t-4: ptr = <1| field-1, field-8> in <1| t-4, t-2>
    ];
  foldRight#-2 = \(xs-8: ptr, z-1: ptr) ->
    switch record xs-8 [
      () -> z-1;
      (field-14: ptr, field-15: ptr) ->
        let t-6: ptr = switch record field-15 [
          () -> z-1;
          (field-10: ptr, field-11: ptr) ->
            let t-9: ptr = foldRight#-2(field-11, z-1) in <1| field-10, t-9>
        ] in
        <1| field-14, t-6>
    ];
  t-12 = <0>;
  t-13 = <0>;
  repeat# = \(n#-4: int, seed-2: ptr) ->
    join
      loop-7(n#-3: int, seed: ptr) =
        switch bool primop equalsInteger(n#-3, 0) [
          () ->
            let t#-1: int = primop subtractInteger(n#-3, 1) in
            let t#-8: int = primop modInteger(n#-3, 4) in
            let t#-9: int = primop addInteger(4, t#-8) in
            let t-15: ptr = permutations#(t#-9) in
            let t-16: ptr = foldRight#-3(t-15, seed) in jump loop-7(t#-1, t-16);
          () -> case seed of I#(n-8) -> n-8
        ]
    in
    jump loop-7(n#-4, seed-2);
  foldRight#-3 = \(xs-9: ptr, seed-1: ptr) ->
    switch record xs-9 [
      () -> seed-1;
      (field-20: ptr, field-21: ptr) ->
        let z-8: ptr = foldRight#-3(field-21, seed-1) in
        let t-14: int = foldRight#-4(field-20, z-8) in I#(t-14)
    ];
  foldRight#-4 = \(xs-12: ptr, z-2: ptr) ->
    switch record xs-12 [
      () -> case z-2 of I#(n-4) -> n-4;
      (field-22: ptr, field-23: ptr) ->
        let t#-2: int = switch record field-23 [
          () -> case z-2 of I#(n-1) -> n-1;
          (field-12: ptr, field-13: ptr) ->
            let t#-3: int = foldRight#-4(field-13, z-2) in
            let t#-4: int = primop multiplyInteger(t#-3, 31) in
            case field-12 of I#(n-3) ->
            let t#-5: int = primop addInteger(t#-4, n-3) in primop modInteger(t#-5, 1000003)
        ] in
        let t#-6: int = primop multiplyInteger(t#-2, 31) in
        case field-22 of I#(n-2) ->
        let t#-7: int = primop addInteger(t#-6, n-2) in primop modInteger(t#-7, 1000003)
    ]
in
clos 1 \(n-5: ptr) ->
  case n-5 of I#(n#-5) -> let t-17: int = repeat#(n#-5, (con integer 1)) in I#(t-17)

-- A register machine with jumps, which sums the first numbers.
let
  data File | matchFile where
    Registers : integer -> integer -> integer -> File
in
letrec
  data (List :: * -> *) a | matchList where
    Nil : List a
    Cons : a -> List a -> List a
in
let
  data Instruction | matchInstruction where
    Increase : integer -> integer -> Instruction
    AddTo : integer -> integer -> Instruction
    JumpUnlessZero : integer -> integer -> Instruction
    Halt : Instruction
  !read : File -> integer -> integer
    = \(file : File) (r : integer) ->
      matchFile
        file {integer}
        (\(a : integer) (b : integer) (c : integer) -> case integer r [a, b, c])
  !write : File -> integer -> integer -> File
    = \(file : File) (r : integer) (x : integer) ->
      matchFile
        file {File}
        (\(a : integer) (b : integer) (c : integer) ->
           case File r [Registers x b c, Registers a x c, Registers a b x])
in
letrec
  !nth : all a. integer -> List a -> a
    = /\a ->
      \(n : integer) (xs : List a) ->
        matchList {a}
          xs {all dead. a}
          (/\dead -> error {a})
          (\(x : a) (rest : List a) ->
             /\dead ->
               ifThenElse {all dead. a}
                 (equalsInteger n 0)
                 (/\dead -> x)
                 (/\dead -> nth {a} (subtractInteger n 1) rest) {unit}) {unit}
in
let
  !not : bool -> bool
    = \(b : bool) -> ifThenElse {all dead. bool} b (/\dead -> False) (/\dead -> True) {unit}
in
letrec
  !run : List Instruction -> integer -> File -> File
    = \(code : List Instruction) (at : integer) (file : File) ->
      matchInstruction
        (nth {Instruction} at code) {File}
        (\(r : integer) (by : integer) ->
           run code (addInteger at 1) (write file r (addInteger (read file r) by)))
        (\(r : integer) (s : integer) ->
           run code (addInteger at 1) (write file r (addInteger (read file r) (read file s))))
        (\(r : integer) (to : integer) ->
           run
             code
             (ifThenElse {all dead. integer}
                (not (equalsInteger (read file r) 0))
                (/\dead -> to)
                (/\dead -> addInteger at 1) {unit})
             file)
        file
in
\(n : integer) ->
  read
    (run
       (Cons {Instruction}
          (AddTo 1 0)
          (Cons {Instruction}
             (AddTo 2 1)
             (Cons {Instruction}
                (Increase 0 -1)
                (Cons {Instruction}
                   (JumpUnlessZero 0 0)
                   (Cons {Instruction} Halt (Nil {Instruction}))))))
       0
       (Registers n 0 0))
    2

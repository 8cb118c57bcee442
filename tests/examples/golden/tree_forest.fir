(/\(Tree :: * -> *) (Forest :: * -> *) ->
   \(Node : all a. a -> Forest a -> Tree a)
       (matchTree : all a. Tree a -> all r. (a -> Forest a -> r) -> r)
       (Nil : all a-1. Forest a-1)
       (Cons : all a-1. Tree a-1 -> Forest a-1 -> Forest a-1)
       (matchForest : all a-1. Forest a-1 -> all r. r -> (Tree a-1 -> Forest a-1 -> r) -> r) ->
     letrec
       !sumTree : Tree integer -> integer
         = \(tree : Tree integer) ->
           matchTree {integer}
             tree {integer}
             (\(n : integer) (children : Forest integer) -> addInteger n (sumForest children))
       !sumForest : Forest integer -> integer
         = \(forest : Forest integer) ->
           matchForest {integer}
             forest {integer}
             0
             (\(first : Tree integer) (rest : Forest integer) ->
                addInteger (sumTree first) (sumForest rest))
     in
     let
       !leaf : integer -> Tree integer
         = \(n-1 : integer) -> Node {integer} n-1 (Nil {integer})
     in
     sumTree (Node {integer} 1 (Cons {integer} (leaf 2) (Cons {integer} (leaf 3) (Nil {integer})))))
  {\a ->
    ifix
      (\(rec :: ((* -> *) -> (* -> *) -> *) -> *)
           (tag :: (* -> *) -> (* -> *) -> *) ->
         tag
           (\a ->
              all r.
                (a -> (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a -> r) ->
                r)
           (\a-1 ->
              all r.
                r ->
                ((\a -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Tree a)) a-1 ->
                 (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a-1 -> r) ->
                r))
      (\(Tree :: * -> *) (Forest :: * -> *) -> Tree a)}
  {\a-1 ->
    ifix
      (\(rec :: ((* -> *) -> (* -> *) -> *) -> *)
           (tag :: (* -> *) -> (* -> *) -> *) ->
         tag
           (\a ->
              all r.
                (a -> (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a -> r) ->
                r)
           (\a-1 ->
              all r.
                r ->
                ((\a -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Tree a)) a-1 ->
                 (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a-1 -> r) ->
                r))
      (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)}
  (/\a ->
     \(field : a)
         (field-1 : (\a-1 ->
            ifix
              (\(rec :: ((* -> *) -> (* -> *) -> *) -> *)
                   (tag :: (* -> *) -> (* -> *) -> *) ->
                 tag
                   (\a ->
                      all r.
                        (a ->
                         (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a -> r) ->
                        r)
                   (\a-1 ->
                      all r.
                        r ->
                        ((\a -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Tree a)) a-1 ->
                         (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a-1 -> r) ->
                        r))
              (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1))
           a) ->
       iwrap
         (\(rec :: ((* -> *) -> (* -> *) -> *) -> *)
              (tag :: (* -> *) -> (* -> *) -> *) ->
            tag
              (\a ->
                 all r.
                   (a -> (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a -> r) ->
                   r)
              (\a-1 ->
                 all r.
                   r ->
                   ((\a -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Tree a)) a-1 ->
                    (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a-1 -> r) ->
                   r))
         (\(Tree :: * -> *) (Forest :: * -> *) -> Tree a)
         (/\r ->
            \(ifNode : a ->
            (\a-1 ->
               ifix
                 (\(rec :: ((* -> *) -> (* -> *) -> *) -> *)
                      (tag :: (* -> *) -> (* -> *) -> *) ->
                    tag
                      (\a ->
                         all r.
                           (a ->
                            (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a ->
                            r) ->
                           r)
                      (\a-1 ->
                         all r.
                           r ->
                           ((\a -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Tree a)) a-1 ->
                            (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a-1 ->
                            r) ->
                           r))
                 (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1))
              a ->
            r) ->
              ifNode field field-1))
  (/\a ->
     \(x : (\a ->
        ifix
          (\(rec :: ((* -> *) -> (* -> *) -> *) -> *)
               (tag :: (* -> *) -> (* -> *) -> *) ->
             tag
               (\a ->
                  all r.
                    (a -> (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a -> r) ->
                    r)
               (\a-1 ->
                  all r.
                    r ->
                    ((\a -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Tree a)) a-1 ->
                     (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a-1 -> r) ->
                    r))
          (\(Tree :: * -> *) (Forest :: * -> *) -> Tree a))
       a) ->
       unwrap x)
  (/\a-1 ->
     iwrap
       (\(rec :: ((* -> *) -> (* -> *) -> *) -> *)
            (tag :: (* -> *) -> (* -> *) -> *) ->
          tag
            (\a ->
               all r.
                 (a -> (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a -> r) ->
                 r)
            (\a-1 ->
               all r.
                 r ->
                 ((\a -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Tree a)) a-1 ->
                  (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a-1 -> r) ->
                 r))
       (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)
       (/\r-1 ->
          \(ifNil : r-1)
              (ifCons : (\a ->
                 ifix
                   (\(rec :: ((* -> *) -> (* -> *) -> *) -> *)
                        (tag :: (* -> *) -> (* -> *) -> *) ->
                      tag
                        (\a ->
                           all r.
                             (a ->
                              (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a ->
                              r) ->
                             r)
                        (\a-1 ->
                           all r.
                             r ->
                             ((\a -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Tree a)) a-1 ->
                              (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a-1 ->
                              r) ->
                             r))
                   (\(Tree :: * -> *) (Forest :: * -> *) -> Tree a))
                a-1 ->
              (\a-1 ->
                 ifix
                   (\(rec :: ((* -> *) -> (* -> *) -> *) -> *)
                        (tag :: (* -> *) -> (* -> *) -> *) ->
                      tag
                        (\a ->
                           all r.
                             (a ->
                              (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a ->
                              r) ->
                             r)
                        (\a-1 ->
                           all r.
                             r ->
                             ((\a -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Tree a)) a-1 ->
                              (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a-1 ->
                              r) ->
                             r))
                   (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1))
                a-1 ->
              r-1) ->
            ifNil))
  (/\a-1 ->
     \(field-2 : (\a ->
        ifix
          (\(rec :: ((* -> *) -> (* -> *) -> *) -> *)
               (tag :: (* -> *) -> (* -> *) -> *) ->
             tag
               (\a ->
                  all r.
                    (a -> (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a -> r) ->
                    r)
               (\a-1 ->
                  all r.
                    r ->
                    ((\a -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Tree a)) a-1 ->
                     (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a-1 -> r) ->
                    r))
          (\(Tree :: * -> *) (Forest :: * -> *) -> Tree a))
       a-1)
         (field-3 : (\a-1 ->
            ifix
              (\(rec :: ((* -> *) -> (* -> *) -> *) -> *)
                   (tag :: (* -> *) -> (* -> *) -> *) ->
                 tag
                   (\a ->
                      all r.
                        (a ->
                         (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a -> r) ->
                        r)
                   (\a-1 ->
                      all r.
                        r ->
                        ((\a -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Tree a)) a-1 ->
                         (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a-1 -> r) ->
                        r))
              (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1))
           a-1) ->
       iwrap
         (\(rec :: ((* -> *) -> (* -> *) -> *) -> *)
              (tag :: (* -> *) -> (* -> *) -> *) ->
            tag
              (\a ->
                 all r.
                   (a -> (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a -> r) ->
                   r)
              (\a-1 ->
                 all r.
                   r ->
                   ((\a -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Tree a)) a-1 ->
                    (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a-1 -> r) ->
                   r))
         (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)
         (/\r-2 ->
            \(ifNil-1 : r-2)
                (ifCons-1 : (\a ->
                   ifix
                     (\(rec :: ((* -> *) -> (* -> *) -> *) -> *)
                          (tag :: (* -> *) -> (* -> *) -> *) ->
                        tag
                          (\a ->
                             all r.
                               (a ->
                                (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a ->
                                r) ->
                               r)
                          (\a-1 ->
                             all r.
                               r ->
                               ((\a -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Tree a)) a-1 ->
                                (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1))
                                  a-1 ->
                                r) ->
                               r))
                     (\(Tree :: * -> *) (Forest :: * -> *) -> Tree a))
                  a-1 ->
                (\a-1 ->
                   ifix
                     (\(rec :: ((* -> *) -> (* -> *) -> *) -> *)
                          (tag :: (* -> *) -> (* -> *) -> *) ->
                        tag
                          (\a ->
                             all r.
                               (a ->
                                (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a ->
                                r) ->
                               r)
                          (\a-1 ->
                             all r.
                               r ->
                               ((\a -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Tree a)) a-1 ->
                                (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1))
                                  a-1 ->
                                r) ->
                               r))
                     (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1))
                  a-1 ->
                r-2) ->
              ifCons-1 field-2 field-3))
  (/\a-1 ->
     \(x-1 : (\a-1 ->
        ifix
          (\(rec :: ((* -> *) -> (* -> *) -> *) -> *)
               (tag :: (* -> *) -> (* -> *) -> *) ->
             tag
               (\a ->
                  all r.
                    (a -> (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a -> r) ->
                    r)
               (\a-1 ->
                  all r.
                    r ->
                    ((\a -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Tree a)) a-1 ->
                     (\a-1 -> rec (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1)) a-1 -> r) ->
                    r))
          (\(Tree :: * -> *) (Forest :: * -> *) -> Forest a-1))
       a-1) ->
       unwrap x-1)

(/\(Maybe :: * -> *) ->
   \(Nothing : all a. Maybe a) (Just : all a. a -> Maybe a)
       (match : all a. Maybe a -> all r. r -> (a -> r) -> r) ->
     match {integer} (Just {integer} 1) {integer} 0 (\(x : integer) -> addInteger x 1))
  {\a -> all r. r -> (a -> r) -> r}
  (/\a r -> \(ifNothing : r) (ifJust : a -> r) -> ifNothing)
  (/\a -> \(field : a) -> /\r-1 -> \(ifNothing-1 : r-1) (ifJust-1 : a -> r-1) -> ifJust-1 field)
  (/\a -> \(x-1 : (\a -> all r. r -> (a -> r) -> r) a) -> x-1)

-- The worked example of section 4.3: a datatype that is not recursive (Fig. 10).
let
  data (Maybe :: * -> *) a | match where
    Nothing : Maybe a
    Just : a -> Maybe a
in
match {integer} (Just {integer} 1) {integer} 0 (\(x : integer) -> addInteger x 1)

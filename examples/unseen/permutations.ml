let rec fold_right f z = function [] -> z | x :: rest -> f x (fold_right f z rest)
let map f xs = fold_right (fun x rest -> f x :: rest) [] xs
let concat_map f xs = fold_right (fun x rest -> fold_right List.cons rest (f x)) [] xs
let rec insertions x xs = (x :: xs) :: (match xs with [] -> [] | y :: rest -> map (List.cons y) (insertions x rest))
let rec permutations n = if n = 0 then [ [] ] else concat_map (insertions n) (permutations (n - 1))
let rec repeat n seed =
  if n = 0 then seed
  else repeat (n - 1) (fold_right (fun p h -> fold_right (fun x h -> (h * 31 + x) mod 1000003) h p) seed (permutations (4 + n mod 4)))
let () = Printf.printf "%d\n" (repeat (int_of_string Sys.argv.(1)) 1)

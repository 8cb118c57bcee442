let rec random n seed = if n = 0 then [] else seed :: random (n - 1) (((seed * 1103515245) + 12345) mod 2147483648)
let rec split = function [] -> ([], []) | x :: rest -> let l, r = split rest in (x :: r, l)
let rec merge le xs ys =
  match (xs, ys) with
  | [], _ -> ys
  | _, [] -> xs
  | x :: xr, y :: yr -> if le x y then x :: merge le xr ys else y :: merge le xs yr
let rec merge_sort le = function
  | ([] | [ _ ]) as xs -> xs
  | xs -> let l, r = split xs in merge le (merge_sort le l) (merge_sort le r)
let rec filter p = function [] -> [] | x :: rest -> if p x then x :: filter p rest else filter p rest
let rec quick_sort (xs : int list) after =
  match xs with
  | [] -> after
  | x :: rest -> quick_sort (filter (fun y -> y < x) rest) (x :: quick_sort (filter (fun y -> x <= y) rest) after)
let rec hash h = function [] -> h | x :: rest -> hash (((h * 31) + x) mod 1000003) rest
let rec repeat i h =
  if i = 0 then h
  else let xs = random 20000 i in repeat (i - 1) (hash (hash h (merge_sort (fun (x : int) y -> x <= y) xs)) (quick_sort xs []))
let () = Printf.printf "%d\n" (repeat (int_of_string Sys.argv.(1)) 1)

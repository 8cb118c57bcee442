type colour = Red | Black
type ordering = Less | Same | More
type 'a tree = Leaf | Node of colour * 'a tree * 'a * 'a tree
let rotated p x q y r z s = Node (Red, Node (Black, p, x, q), y, Node (Black, r, z, s))
let balance_left l z s = match l with
  | Node (Red, Node (Red, p, x, q), y, r) | Node (Red, p, x, Node (Red, q, y, r)) -> rotated p x q y r z s
  | _ -> Node (Black, l, z, s)
let balance_right p x t = match t with
  | Node (Red, Node (Red, q, y, r), z, s) | Node (Red, q, y, Node (Red, r, z, s)) -> rotated p x q y r z s
  | _ -> Node (Black, p, x, t)
let insert compare key whole =
  let rec go t = match t with
    | Leaf -> Node (Red, t, key, t)
    | Node (c, l, x, r) -> match compare key x, c with
      | Less, Red -> Node (Red, go l, x, r) | Less, Black -> balance_left (go l) x r
      | Same, _ -> t
      | More, Red -> Node (Red, l, x, go r) | More, Black -> balance_right l x (go r) in
  match go whole with Leaf -> Leaf | Node (_, l, x, r) -> Node (Black, l, x, r)
let compare (a : int) b = if a < b then Less else if a = b then Same else More
let rec fill n seed t = if n = 0 then t else fill (n - 1) (seed * 48271 mod 2147483647) (insert compare (seed mod 50000) t)
let rec weigh depth = function Leaf -> 0 | Node (_, l, x, r) -> depth * x + weigh (depth + 1) l + weigh (depth + 1) r
let () = Printf.printf "%d\n" (weigh 1 (fill (int_of_string Sys.argv.(1)) 1 Leaf))

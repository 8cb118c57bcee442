let times a b = a * b / 10000
let rec sum n total f = if n = 0 then total else sum (n - 1) (total + f n) f
let rec escape cx cy turns (x, y) =
  let xx = times x x and yy = times y y in
  if turns = 50 || 40000 < xx + yy then turns else escape cx cy (turns + 1) (xx - yy + cx, 2 * times x y + cy)
let () =
  let n = int_of_string Sys.argv.(1) in
  let scaled i = i * 30000 / n in
  Printf.printf "%d\n" (sum n 0 (fun i -> sum n 0 (fun j -> escape (scaled i - 20000) (scaled j - 15000) 0 (0, 0))))

let rec collatz x steps = if x = 1 then steps else collatz (if x mod 2 = 0 then x / 2 else (3 * x) + 1) (steps + 1)
let rec gcd a b = if b = 0 then a else gcd b (a mod b)
let rec total i sum = if i = 0 then sum else total (i - 1) (collatz i sum + gcd i 720720)
let () = Printf.printf "%d\n" (total (int_of_string Sys.argv.(1)) 0)

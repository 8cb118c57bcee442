type 'a state = Action of (int -> 'a * int)
type methods = { return : 'a. 'a -> 'a state; next : 'a 'b. 'a state -> ('a -> 'b state) -> 'b state }
let run (Action f) = f
let pure x = Action (fun s -> (x, s))
let bind m k = Action (fun s -> let x, t = run m s in run (k x) t)
let get = Action (fun s -> (s, s))
let put s = Action (fun _ -> ((), s))
let rec times monad n body = if n = 0 then monad.return () else monad.next (body n) (fun () -> times monad (n - 1) body)
let rec fib n =
  if n < 2 then bind get (fun s -> bind (put (s + 1)) (fun () -> pure n))
  else bind (fib (n - 1)) (fun a -> bind (fib (n - 2)) (fun b -> pure (a + b)))
let () =
  let body i = bind (fib (i mod 8)) (fun x -> bind get (fun s -> put (((s * 31) + x) mod 1000003))) in
  Printf.printf "%d\n" (snd (run (times { return = pure; next = bind } (int_of_string Sys.argv.(1)) body) 1))

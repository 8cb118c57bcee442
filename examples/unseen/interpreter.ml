type term = Number of int | Variable of int | Lambda of term | Call of term * term | Add of term * term
          | IfLess of term * term * term * term
type value = Int of int | Closure of term * value list
let rec find n = function [] -> assert false | v :: rest -> if n = 0 then v else find (n - 1) rest
let rec number scope t = match eval scope t with Int n -> n | _ -> assert false
and eval scope = function
  | Number n -> Int n
  | Variable n -> find n scope
  | Lambda body -> Closure (body, scope)
  | Call (f, a) -> (match eval scope f with Closure (body, outer) -> eval (eval scope a :: outer) body | _ -> assert false)
  | Add (a, b) -> Int (number scope a + number scope b)
  | IfLess (a, b, yes, no) -> eval scope (if number scope a < number scope b then yes else no)
let again less = Call (Call (Variable 1, Variable 1), Add (Variable 0, Number less))
let fib = Lambda (Lambda (IfLess (Variable 0, Number 2, Variable 0, Add (again (-1), again (-2)))))
let () = Printf.printf "%d\n" (number [] (Call (Call (fib, fib), Number (int_of_string Sys.argv.(1)))))

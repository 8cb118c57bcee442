"""A whole typed dialect: integers, `let`, functions and `if`. See docs/new-dialect.md."""

from lamella import dialects
from lamella.dialects import Environment, Name, Term, Type, binds, form, on, refers, roles


@form("int")
class Int(Type):
    pass


@form("$domain@1 -> $codomain", dialects.OPEN)
class Arrow(Type):
    domain: Type
    codomain: Type


@form("$name")
class Var(Term):
    name: Name = refers()


@form("$value")
class Number(Term):
    value: int


@form("$left@1 - $right@2", dialects.INFIX)
class Minus(Term):
    left: Term
    right: Term


@form("fn $name : $type =>\n  $body", dialects.OPEN)
class Fn(Term):
    name: Name = binds("body")
    type: Type
    body: Term


@form("$function@2 $argument@3", dialects.APPLICATION)
class Apply(Term):
    function: Term
    argument: Term


@form("let $name = $bound in\n$body", dialects.OPEN)
class Let(Term):
    name: Name = binds("body")
    bound: Term
    body: Term


@form("if $test\nthen $yes\nelse $no", dialects.OPEN)
class If(Term):
    test: Term
    yes: Term
    no: Term


class Typing(dialects.Checker):
    @on(Number, Minus)
    def arithmetic(self, node: Number | Minus) -> Type:
        for operand in node.subterms():
            self.require("an operand", operand, Int())
        return Int()

    @on(Fn)
    def function(self, node: Fn) -> Type:
        self.variables[node.name] = node.type
        return Arrow(node.type, self.infer(node.body))

    @on(Apply)
    def call(self, node: Apply) -> Type:
        function = self.require_form("a function", node.function, Arrow)
        self.require("the argument", node.argument, function.domain)
        return function.codomain

    @on(Let)
    def let(self, node: Let) -> Type:
        self.variables[node.name] = self.infer(node.bound)
        return self.infer(node.body)

    @on(If)
    def choice(self, node: If) -> Type:
        self.require("the test", node.test, Int())
        return self.require("the else branch", node.no, self.infer(node.yes))


class Meaning(dialects.Evaluator):
    @on(Number)
    def number(self, node: Number, scope: Environment) -> int:
        return node.value

    @on(Minus)
    def minus(self, node: Minus, scope: Environment) -> int:
        return self.evaluate(node.left, scope) - self.evaluate(node.right, scope)

    @on(Fn)
    def function(self, node: Fn, scope: Environment) -> object:
        return lambda argument: (node.body, {**scope, node.name: argument})

    @on(Apply)
    def call(self, node: Apply, scope: Environment) -> dialects.Jump:
        return self.evaluate(node.function, scope)(self.evaluate(node.argument, scope))

    @on(Let)
    def let(self, node: Let, scope: Environment) -> dialects.Jump:
        return node.body, {**scope, node.name: self.evaluate(node.bound, scope)}

    @on(If)
    def choice(self, node: If, scope: Environment) -> dialects.Jump:
        return node.yes if self.evaluate(node.test, scope) else node.no, scope


mini = dialects.Dialect(
    "mini",
    "integers, let, functions and if",
    forms=[Int, Arrow, Var, Number, Minus, Fn, Apply, Let, If],
    checker=Typing,
    evaluator=Meaning,
    roles=[
        roles.Constant(Number),
        roles.Operation(Minus, ["left", "right"], fold=lambda a, b: Number(a.value - b.value)),
        roles.Function(Fn),
        roles.Call(Apply),
        roles.Binding(Let),
        roles.Choice(If, "test", ["no", "yes"], pick=lambda _, test: int(test.value != 0)),
    ],
)

"""Typing of sums of products and of recursive functions."""

from ..core import IllTyped, Kind, Type, on
from ..fomega import STAR, FomegaChecker, Lambda, TypeAbs
from ..fomega.check import unexpected
from .syntax import Construct, Match, Recursive, Sum


class NativeChecker(FomegaChecker):
    reuses = FomegaChecker.reuses

    @on(Sum)
    def sum(self, sum: Sum) -> Kind:
        for product in sum.products:
            for field in product.fields:
                self.require_kind(field, STAR)
        return STAR

    @on(Construct)
    def construct(self, construct: Construct) -> Type:
        sum = self.proper(construct.type)
        if not isinstance(sum, Sum) or not 0 <= construct.tag < len(sum.products):
            raise IllTyped(f"type error: {sum} has no product {construct.tag}", construct, sum)
        types = sum.products[construct.tag].fields
        _require_count("fields", len(types), len(construct.fields))
        for field, type in zip(construct.fields, types, strict=True):
            self.require("the field", field, type)
        return sum

    @on(Match)
    def match(self, match: Match) -> Type:
        result, sum = self.proper(match.type), self.infer(match.scrutinee)
        if not isinstance(sum, Sum):
            raise unexpected("of a sum type, but it is inspected", match.scrutinee, sum)
        _require_count("arms", len(sum.products), len(match.arms))
        for arm, product in zip(match.arms, sum.products, strict=True):
            _require_count("names in an arm", len(product.fields), len(arm.names))
            self.variables.update(zip(arm.names, product.fields, strict=True))
            self.require("the arm", arm.body, result)
        return result

    @on(Recursive)
    def recursive(self, group: Recursive) -> Type:
        for function in group.bindings:
            self.variables[function.name] = self.proper(function.type)
        for function in group.bindings:
            if not isinstance(function.bound, (Lambda, TypeAbs)):
                message = f"type error: recursive '{function.name}' must start with \\ or /\\"
                raise IllTyped(message, function)
            self.require(f"'{function.name}'", function.bound, self.variables[function.name])
        return self.infer(group.body)


def _require_count(what: str, expected: int, found: int) -> None:
    if expected != found:
        raise IllTyped(f"type error: the number of {what} should be {expected}, not {found}")

"""A pocket calculator for printed formulas. It shares no code with what prints them."""

import math
import operator
import re

_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-", strict=True))
_COMPARISONS = {"<": operator.lt, "≤": operator.le, ">": operator.gt, "≥": operator.ge}
_FUNCTIONS = r"min\(|max\(|ln\(|exp\(|cos\("
_SIGNS = r"\d+\.?\d*|[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+|[+−×/^()|;√π]"


class _Reader:
    """The usual order of operations. Symbols that stand side by side are multiplied."""

    def __init__(self, text, symbols):
        names = "".join(f"{re.escape(name)}|" for name in sorted(symbols, key=len, reverse=True))
        pattern = re.compile(rf"{_FUNCTIONS}|{names}{_SIGNS}")
        assert not pattern.sub("", text).strip(), f"{text!r} has something that is not stated above"
        self.tokens, self.symbols, self.open_bars = pattern.findall(text), symbols, 0

    def take(self, *expected):
        return self.tokens.pop(0) if self.tokens and self.tokens[0] in expected else None

    def sum(self):
        value = -self.product() if self.take("−") else self.product()
        while sign := self.take("+", "−"):
            value += self.product() * (1 if sign == "+" else -1)
        return value

    def product(self):
        value = self.power()
        while self.tokens and self.tokens[0] not in ("+", "−", ")", ";", *"|" * self.open_bars):
            value = value / self.power() if self.take("×", "/") == "/" else value * self.power()
        return value

    def power(self):
        value = self.atom()
        if self.tokens and self.tokens[0][0] in _RAISED:
            return value ** int("".join(map(_RAISED.get, self.tokens.pop(0))))
        return value ** self.atom() if self.take("^") else value

    def atom(self):
        token = self.tokens.pop(0)
        if token in self.symbols:
            return self.symbols[token]
        if token == "√":
            return math.sqrt(self.atom())
        if token == "|":
            self.open_bars += 1
            value = abs(self.sum())
            self.open_bars -= 1
            assert self.take("|")
            return value
        if token.endswith("("):
            values = [self.sum()]
            while self.take(";"):
                values.append(self.sum())
            assert self.take(")")
            return {"min(": min, "max(": max}[token](values) if values[1:] else _one(token, *values)
        return math.pi if token == "π" else float(token)


def _one(opening, value):
    return {"(": float, "ln(": math.log, "exp(": math.exp, "cos(": math.cos}[opening](value)


def calculate(text, symbols=None):
    reader = _Reader(text, symbols or {})
    value = reader.sum()
    assert not reader.tokens, text
    return value


def holds(comparison, symbols=None, slack=0.0):
    """With `slack`, sides that agree to that share settle any comparison."""
    left, sign, right = re.split(" ([<≤>≥]) ", comparison)
    a, b = calculate(left, symbols), calculate(right, symbols)
    return _COMPARISONS[sign](a, b) or bool(slack and math.isclose(a, b, rel_tol=slack, abs_tol=slack))

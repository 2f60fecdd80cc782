"""Arithmetic on several runs at once. Each operation writes one vector instruction for Numba to compile."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial, reduce
from typing import Any

import sympy
from llvmlite import ir
from numba.core.cgutils import for_range, get_or_insert_function

from epimodels.errors import refusal

# The runs in hand, and how many of them one instruction serves.
WIDTH, SPAN = 16, 4
DOUBLE = ir.DoubleType()
VECTOR = ir.VectorType(DOUBLE, SPAN)
WHOLES = ir.VectorType(ir.IntType(64), SPAN)
INDEX = ir.IntType(32)


def _operator(instruction: str) -> Callable[["Lanes", "Lanes | float"], "Lanes"]:
    def apply(left: "Lanes", right: "Lanes | float") -> "Lanes":
        # "contract" lets a product and a sum fuse. No other liberty is taken, so NaN still spreads.
        write = getattr(left.builder, instruction)
        return Lanes(left.builder, write(left.value, left.like(right).value, flags=["contract"]))

    return apply


def any_of(builder: ir.IRBuilder, flags: ir.Value) -> ir.Value:
    """Whether a comparison holds in any lane."""
    mask = builder.bitcast(flags, ir.IntType(SPAN))
    return builder.icmp_unsigned("!=", mask, mask.type(0))


@dataclass
class Lanes:
    """One number for each of several runs."""

    builder: ir.IRBuilder
    value: ir.Value

    __add__ = __radd__ = _operator("fadd")
    __mul__ = __rmul__ = _operator("fmul")
    __sub__ = _operator("fsub")
    __truediv__ = _operator("fdiv")

    def __abs__(self) -> "Lanes":
        return self.call("fabs")

    @classmethod
    def of(cls, builder: ir.IRBuilder, numbers: Sequence[ir.Value]) -> "Lanes":
        """These numbers, one to a lane."""
        vector = ir.VectorType(numbers[0].type, len(numbers))(ir.Undefined)
        for lane, number in enumerate(numbers):
            vector = builder.insert_element(vector, number, INDEX(lane))
        return cls(builder, vector)

    def numbers(self) -> list[ir.Value]:
        """The number in each lane."""
        return [
            self.builder.extract_element(self.value, INDEX(lane)) for lane in range(self.value.type.count)
        ]

    def like(self, other: "Lanes | float") -> "Lanes":
        """The number in every lane. Lanes are returned as they are."""
        kind = self.value.type
        return other if isinstance(other, Lanes) else Lanes(self.builder, kind([float(other)] * kind.count))

    def if_below(self, limit: "Lanes | float", then: "Lanes | float", otherwise: "Lanes | float") -> "Lanes":
        """`then` where this is below the limit; `otherwise` elsewhere, and where either is NaN."""
        below = self.builder.fcmp_ordered("<", self.value, self.like(limit).value)
        choices = self.like(then).value, self.like(otherwise).value
        return Lanes(self.builder, self.builder.select(below, *choices))

    def min(self, other: "Lanes | float") -> "Lanes":
        """The smaller, or `other` if either is NaN."""
        return self.if_below(other, self, other)

    def max(self, other: "Lanes | float") -> "Lanes":
        """The larger, or `other` if either is NaN."""
        return self.like(other).if_below(self, self, other)

    def rough_inverse_eighth_root(self) -> "Lanes":
        """x ** (-1 / 8) to within 7 %, and near zero for NaN. A float's bits are nearly its logarithm."""
        one = 1023 << 52
        eighth = self.builder.lshr(self.builder.bitcast(self.value, WHOLES), WHOLES([3] * SPAN))
        inverse = self.builder.sub(WHOLES([one + one // 8] * SPAN), eighth)
        return Lanes(self.builder, self.builder.bitcast(inverse, VECTOR))

    def call(self, name: str, *others: "Lanes") -> "Lanes":
        """A function of C's maths library. Only two of them have a vector instruction."""
        builder, operands = self.builder, (self, *others)

        def invoke(name: str, kind: ir.Type, arguments: Sequence[ir.Value]) -> ir.Value:
            signature = ir.FunctionType(kind, [kind] * len(arguments))
            return builder.call(get_or_insert_function(builder.module, signature, name), arguments)

        if name in ("sqrt", "fabs", "arithmetic.fence"):
            return Lanes(builder, invoke(f"llvm.{name}.v{SPAN}f64", VECTOR, [self.value]))
        by_lane = zip(*(lanes.numbers() for lanes in operands), strict=True)
        return Lanes.of(builder, [invoke(name, DOUBLE, arguments) for arguments in by_lane])


@dataclass
class Rows:
    """A table in memory with WIDTH numbers to a row."""

    builder: ir.IRBuilder
    address: ir.Value

    def below(self, row: ir.Value) -> "Rows":
        """The table from this row down."""
        offset = self.builder.mul(row, row.type(WIDTH // SPAN))
        return Rows(self.builder, self.builder.gep(self.address, [offset]))

    def _pointer(self, row: int) -> ir.Value:
        return self.builder.gep(self.address, [INDEX(row * WIDTH // SPAN)])

    def __getitem__(self, row: int) -> Lanes:
        return Lanes(self.builder, self.builder.load(self._pointer(row), align=8))

    def __setitem__(self, row: int, lanes: Lanes) -> None:
        # The fence keeps a choice between old and new from becoming a masked store, which is slow on AMD.
        if isinstance(lanes.value, ir.SelectInstr):
            lanes = lanes.call("arithmetic.fence")
        self.builder.store(lanes.value, self._pointer(row), align=8)

    def _loop(self, start: ir.Value, stride: int, count: int) -> Iterator["Rows"]:
        """Yields once: what is written meanwhile is the body of a loop in the machine code."""
        with for_range(self.builder, INDEX(count)) as loop:
            yield Rows(self.builder, self.builder.gep(start, [self.builder.mul(loop.index, INDEX(stride))]))

    def each_span(self, busy: int) -> Iterator["Rows"]:
        """Write a loop across the table, SPAN columns at a time. It skips those with no lane `busy`."""
        for span in self._loop(self.address, 1, WIDTH // SPAN):
            flags = self.builder.fcmp_ordered("!=", span[busy].value, VECTOR([0.0] * SPAN))
            with self.builder.if_then(any_of(self.builder, flags)):
                yield span

    def each_block(self, first: int, size: int, count: int, unrolled: bool = False) -> Iterator["Rows"]:
        """Write a loop over blocks of rows, or the same code for each, if they would fit the registers."""
        if unrolled:
            return (Rows(self.builder, self._pointer(first + size * place)) for place in range(count))
        return self._loop(self._pointer(first), size * WIDTH // SPAN, count)

    def function(self, write: Callable[["Rows"], None], inline: bool) -> Callable[[], Any]:
        """Write a function of this table once. The result writes a call to it, or its body if `inline`."""
        if inline:
            return partial(write, self)
        module, kind = self.builder.module, ir.FunctionType(ir.VoidType(), [self.address.type])
        function = ir.Function(module, kind, module.get_unique_name("part"))
        function.linkage = "internal"
        function.attributes.add("noinline")
        body = ir.IRBuilder(function.append_basic_block())
        write(Rows(body, function.args[0]))
        body.ret_void()
        return partial(self.builder.call, function, [self.address])


def evaluate(expression: sympy.Expr, table: Rows, rows: dict[str, int], known: dict[Any, Lanes]) -> Lanes:
    """The expression's value, with each name read from its row. `known` gathers its parts, for reuse."""
    if expression in known:
        return known[expression]
    if expression.is_Symbol:
        return table[rows[expression.name]]
    if expression.is_number:
        return Lanes(table.builder, VECTOR([float(expression)] * SPAN))
    parts = expression.args
    if expression.is_Mul:
        # The parameters come last in the table. Multiplied first, their product serves all stages of a step.
        tops = {part: [rows[symbol.name] for symbol in part.free_symbols] for part in parts}
        parts = sorted(parts, key=lambda part: min(tops[part], default=math.inf), reverse=True)
    first, *rest = (evaluate(part, table, rows, known) for part in parts)
    name = expression.func.__name__.lower()
    folds = {"add": Lanes.__add__, "mul": Lanes.__mul__, "min": Lanes.min, "max": Lanes.max}
    if name in folds:
        result = reduce(folds[name], rest, first)
    elif name == "pow" and expression.exp in (-2, -1, 2, 3):
        result = reduce(Lanes.__mul__, [first] * abs(int(expression.exp)))
        result = result if expression.exp > 0 else first.like(1) / result
    elif name == "pow" and expression.exp == sympy.S.Half:
        result = first.call("sqrt")
    elif name in ("pow", "exp", "expm1", "log", "log1p", "sin", "cos", "tanh", "abs"):
        result = first.call("fabs" if name == "abs" else name, *rest)
    else:
        raise refusal(
            "Cannot compile {rate}. Write the rate without {name}.", rate=str(expression), name=name
        )
    known[expression] = result
    return result

"""Rewriting a cell's formula into one that the engine evaluates as Excel would.

Names and tables become plain references, LAMBDAs are inlined, and our functions become callbacks
that know their cell. The same pass notes what the formula depends on.
"""

import math
import re

from xlfatigue.core import FUNCTIONS
from xlfatigue.engine import (
    direct_calls,
    frozen_calls,
    lambdas,
    native_calls,
    references,
    whole_columns,
)
from xlfatigue.engine.excel.coercion import is_formatted_number
from xlfatigue.engine.extents import Extents
from xlfatigue.engine.filled_down import Trees
from xlfatigue.engine.operators import Operation
from xlfatigue.engine.parts import Closure, Compiled, Part, Scope, Shape, Site
from xlfatigue.engine.references import Unsupported
from xlfatigue.engine.walk import Walk
from xlfatigue.spec import Function, Table
from xlfatigue.xlsx.address import LAST_ROW, Area, Block, Place
from xlfatigue.xlsx.model import Book
from xlfatigue.xlsx.syntax import (
    Atom,
    Call,
    Expression,
    FormulaError,
    Name,
    Node,
    Ref,
    trimmed,
    variable_name,
)

#: Excel's functions that are compiled here, and need no entry.
OWN_RULES = frozenset(["ISOMITTED", "LAMBDA", "LET"])
_CONSTANTS = re.compile(r'"([^"]*)"|((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)')


def compile_cell(
    book: Book,
    place: Place,
    number: int,
    trees: Trees | None = None,
    extents: Extents | None = None,
    meets_text: bool = False,
) -> Compiled:
    """Compile the formula at ``place``. Its callbacks pass ``number`` to say who calls."""
    formula = book.formula(place)
    compiler = Compiler(book, place, number, extents)
    out, compiler.meets_text = compiler.out, meets_text
    try:
        if formula.data_table:
            out.reads += _edges(place.sheet, book.area(place))
            raise Unsupported("it is a what-if data table")
        tree, shift = (trees or Trees()).tree(place, formula)
        scope = Scope(shift, array=formula.area is not None)
        part = compiler.expression(tree, scope, one=True, last=True)
        if part.shape is Shape.UNKNOWN and not scope.array:
            part = compiler.only_one(part)
        out.text, out.shape = ("#SPILL!", Shape.ONE) if formula.blocked else part[:2]
        if _is_one_call(tree) and out.shape is Shape.ONE and not (formula.area or formula.blocked):
            out.constants = direct_calls.constants(compiler.given)
    except (FormulaError, RecursionError) as error:
        compiler.reads_anything()
        reason = error if isinstance(error, FormulaError) else "it is nested too deeply"
        out.problem = Unsupported(f"its formula cannot be read: {reason}")
    except Unsupported as problem:
        out.problem = problem
    return out


def _is_one_call(tree: Expression) -> bool:
    return len(tree) == 1 and isinstance(tree[0], Call) and tree[0].function in FUNCTIONS


def _edges(sheet: int, table: Area) -> list[Block]:
    """The row above a data table and the column to its left, which hold its formulas and inputs."""
    top, left = max(table.top - 1, 1), max(table.left - 1, 1)
    edges = (Area(top, left, top, table.right), Area(top, left, table.bottom, left))
    return [Block(sheet, edge) for edge in edges]


class Compiler(Walk):
    """The walk, with a rule for each kind of node."""

    def expression(self, nodes: Expression, scope: Scope, one: bool, last: bool = False) -> Part:
        if len(nodes) != 1 or (type(nodes[0]) is Atom and nodes[0].kind == "space"):
            nodes = trimmed(nodes)
        if len(nodes) <= 1:
            return self.node(nodes[0], scope, one) if nodes else Part("")
        signs = [
            node.text if type(node) is Atom and node.kind == "operator" else "" for node in nodes
        ]
        one = one or not {"", ":"}.issuperset(signs)
        items: list[Part | str] = []
        first_read, texts_made, index = len(self.out.reads), self.texts_made, 0
        while index < len(nodes):
            node, sign, index = nodes[index], signs[index], index + 1
            after = nodes[index] if index < len(nodes) else None
            if sign == "@" and after:
                items.append(self.node(Call("", "SINGLE", ((after,),)), scope, one))
                index += 1
            elif sign:
                if sign in ",#@":
                    self.refuse(Unsupported(f"the engine lacks this use of {sign!r}"))
                items.append(sign)
            elif isinstance(after, Call) and not after.name and lambdas.is_lambda((node,)):
                assert isinstance(node, Call)
                items.append(lambdas.apply(self, Closure(node, scope), after.arguments, scope))
                index += 1
            else:
                an_end = ":" in signs[max(index - 2, 0) : index + 1]
                items.append(self.node(node, scope, one and not an_end))
        if ":" in signs:
            self.reads_between(first_read)
        try:
            return Operation(
                self, scope, last, self.meets_text or self.texts_made > texts_made
            ).compiled(items, one)
        except Unsupported as problem:
            return self.refuse(problem)

    def reads_between(self, first: int) -> None:
        """A range with computed ends may cover anything between the references in it."""
        blocks = self.out.reads[first:]
        for sheet in {block.sheet for block in blocks}:
            area = Area.around([block.area for block in blocks if block.sheet == sheet])
            self.out.reads.append(Block(sheet, area))

    def node(self, node: Node, scope: Scope, one: bool) -> Part:
        try:
            if isinstance(node, Atom):
                if node.kind == "operator":
                    raise Unsupported(f"{node.text!r} has nothing to work on")
                return self.constant(node)
            if isinstance(node, Call):
                part = self.call(node, scope, one)
            else:
                part = (
                    self.ref(node, scope, one) if isinstance(node, Ref) else self.name(node, scope)
                )
        except Unsupported as problem:
            return self.refuse(problem)
        return self.narrowed(part, scope) if one and part.shape else part

    def constant(self, node: Atom) -> Part:
        if node.text.isdigit() and len(node.text) < 16:
            return Part(node.text, never_text=True)
        for text, number in _CONSTANTS.findall(node.text):
            self.texts_made += is_formatted_number(text)
            if number and math.isinf(float(number)):
                raise Unsupported(f"the number {number:.20} is too large for a cell", "#NUM!")
        shape = Shape.ARRAY if node.kind == "array" else Shape.ONE
        return Part(node.text, shape, never_text='"' not in node.text)

    def ref(self, node: Ref, scope: Scope, one: bool) -> Part:
        area = node.area(scope.shift)
        if scope.rows and area.height == LAST_ROW:
            area = area._replace(top=scope.rows[0], bottom=scope.rows[1])
        if not node.prefix and not node.spill:
            return self.block(Block(self.place.sheet, area))
        sheets = references.sheets_of(self.book, node.prefix, self.place.sheet)
        if len(sheets) > 1:
            parts = [self.block(Block(sheet, area)) for sheet in sheets]
            if one:
                raise Unsupported("a range through several sheets stands where one value is needed")
            return Part(f"VSTACK({','.join(part.text for part in parts)})", Shape.ARRAY)
        part = self.block(Block(sheets[0], area))
        return self.spill(part) if node.spill else part

    def spill(self, part: Part) -> Part:
        if part.block is None:
            raise Unsupported("a spill is not named by its first cell")
        sheet, area = part.block
        formula = self.book.sheets[sheet].formulas.get((area.top, area.left))
        if formula is None:
            return Part("#REF!")
        return self.block(Block(sheet, formula.area or area))

    def name(self, node: Name, scope: Scope) -> Part:
        variable = scope.variables.get(variable_name(node.name))
        if isinstance(variable, Part) and not node.selector:
            return self.block(variable.block) if variable.block else variable
        if node.selector or node.name.casefold() in self.book.tables:
            if node.prefix:
                references.sheets_of(self.book, node.prefix, self.place.sheet)
            block = references.table_block(self.book, node, self.place)
            return self.block(block) if block else Part("#VALUE!")
        tree, inner = self.defined(node.prefix, node.name, scope)
        part = self.expression(tree, inner, one=False)
        return part if part.block else part._replace(text=f"({part.text})")

    def call(self, node: Call, scope: Scope, one: bool) -> Part:
        name, arguments = node.function, node.arguments
        if name in FUNCTIONS:
            return self.ours(FUNCTIONS[name], node, scope)
        if not name:
            parts = [self.expression(argument, scope, one) for argument in arguments]
            if len(parts) != 1:
                raise Unsupported("the engine cannot unite ranges")
            return parts[0] if parts[0].block else parts[0]._replace(text=f"({parts[0].text})")
        if name == "LET" and len(arguments) % 2:
            return lambdas.let(self, arguments, scope)
        if name in ("SINGLE", "ANCHORARRAY", "ISOMITTED") and len(arguments) == 1:
            part = self.expression(arguments[0], scope._replace(array=True), one=False)
            if name == "ISOMITTED":
                return Part("TRUE" if part is lambdas.OMITTED else "FALSE")
            if name == "ANCHORARRAY":
                return self.spill(part)
            if part.reference:
                return self.narrowed(part, scope._replace(array=False))
            return (
                Part(f"INDEX({part.text},1,1)")
                if part.shape is Shape.ARRAY
                else self.only_one(part)
            )
        if name == frozen_calls.SAME.upper() and len(arguments) == 2:
            self.out.watches = True
            whole = scope._replace(array=True)
            now, was = (self.expression(argument, whole, one=False).text for argument in arguments)
            return Part(f"XLF_SAME({self.number},{now},{was})")
        if name == frozen_calls.NEVER.upper():
            self.out.watches = True
            return Part(f"XLF_NEVER({self.number})")
        if closure := lambdas.closure(self, node, scope):
            return lambdas.apply(self, closure, arguments, scope)
        short = whole_columns.shortened(self, node, scope)
        return short or native_calls.builtin(self, node, scope, one)

    def ours(self, function: Function, node: Call, scope: Scope) -> Part:
        parts = [self.expression(argument, scope, one=False) for argument in node.arguments]
        origins, self.given = tuple(part.block for part in parts), parts
        self.out.sites.append(Site(self.place, function, node, scope.shift, origins))
        shapes = [part.shape for part in parts]
        if not function.elementwise:
            pairs = zip(shapes, function.arguments, strict=False)
            shapes = [shape for shape, argument in pairs if not argument.whole_range]
        shape = (
            Shape.ARRAY if isinstance(function.result, Table) else max(shapes, default=Shape.ONE)
        )
        # The engine would pass 0 for a skipped argument.
        texts = "".join("," + (part.text or '""') for part in parts)
        return Part(f"XLF_CALL({self.number},{len(self.out.sites) - 1}{texts})", shape)

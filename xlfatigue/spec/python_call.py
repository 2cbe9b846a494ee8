"""Calling a function from Python: numbers, arrays and tables in; floats and arrays out."""

import numbers
import warnings
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from xlfatigue.spec import components, load_cases
from xlfatigue.spec.doubts import Doubt, FatigueWarning, first_marked
from xlfatigue.spec.errors import VALUE, FatigueError, show
from xlfatigue.spec.function import Function, Table
from xlfatigue.spec.headed_columns import check_dropped, elastic_part_only
from xlfatigue.spec.kinds import Array, Channels, History, NodeStresses, Number, Series
from xlfatigue.spec.row_wise import RowWise


def call(function: Function, args: Sequence[Any], kwargs: Mapping[str, Any]) -> Any:
    """The result of ``function`` for arguments as a Python user gives them."""
    notes: list[str] = []
    result = evaluate(function, bind(function, args, kwargs, notes), notes)
    if notes:
        # The level is that of the line that called the public function.
        warnings.warn(f"{function.name}: {'. Also, '.join(notes)}", FatigueWarning, stacklevel=3)
    return result


def bind(
    function: Function,
    args: Sequence[Any],
    kwargs: Mapping[str, Any],
    notes: list[str] | None = None,
) -> list[Any]:
    """One float, array or text for each argument. None stands for a skipped one.

    Warnings about the headings of a table are added to ``notes``.
    """
    notes = [] if notes is None else notes
    if kwargs or len(args) > len(function.arguments):
        named = function.python_signature.bind(*args, **kwargs).arguments
        given = [named.get(argument.name) for argument in function.arguments]
    else:
        given = [*args, *[None] * (len(function.arguments) - len(args))]
    at = function.tensor_at
    if at is not None and given[at] is not None and all(v is None for v in given[at + 1 : at + 6]):
        given[at : at + 6] = _tensor(function.arguments[at].name, given[at], notes)
    values = []
    for argument, value in zip(function.arguments, given, strict=True):
        name, kind = argument.name, argument.kind
        if value is None:
            if argument.required:
                raise FatigueError(f"{name} is blank; it must be {kind.allowed}", VALUE, name)
            value = argument.default
        elif isinstance(kind, Number):
            value = _numbers(name, value)
        elif isinstance(kind, Series):
            value = _series(name, value, kind)
        elif isinstance(kind, History):
            value = _history(name, value, kind, notes)
        elif isinstance(kind, Channels):
            value = _channels(name, value)
        elif isinstance(kind, NodeStresses):
            value = _nodes(name, value)
        values.append(value)
    pairs = zip(function.arguments, values, strict=True)
    components.check_paired({a.name: len(v) for a, v in pairs if a.paired and v is not None})
    return values


def evaluate(function: Function, values: list[Any], notes: list[str] | None = None) -> Any:
    """The result for bound ``values``, with the shape that their arrays broadcast to.

    Each kind of warning is added to ``notes`` once, for the first element that it concerns.
    """
    notes = [] if notes is None else notes
    arrays = arrays_among(function, values)
    shape = common_shape(function, arrays) if arrays else ()
    if function.takes_arrays or not arrays:
        result = function.checked_by_result(values) if arrays and function.result.bounds else None
        checked = values
        if result is None:
            result = function.result_of(checked := function.checked(values))
        doubts = function.doubts(checked, result)
        notes += [_noted(d, shape) for d in doubts if 0 not in shape and not np.any(d.cleared_by)]
        return _shaped(result, shape if arrays else None)
    if isinstance(function.result, Table):
        name = function.arguments[min(arrays)].name
        raise FatigueError(f"{name} must be one value, since the result is a table", VALUE, name)
    function.checked(values)
    results, firsts = [], dict[str, str]()
    for index in np.ndindex(shape):
        checked = function.checked(element(values, arrays, shape, index))
        results.append(function.result_of(checked))
        for found in function.doubts(checked, results[-1]):
            firsts.setdefault(found.wording, f"{found} (first at index {list(index)})")
    notes += firsts.values()
    return np.reshape(results, shape)


def _noted(found: Doubt, shape: tuple[int, ...]) -> str:
    if not shape:
        return str(found)
    position = first_marked(found.where, shape)
    count = int(np.count_nonzero(np.broadcast_to(found.where, shape)))
    others = f" and {count - 1:,} more" * (count > 1)
    return f"{found.at(shape, position)} (at index {list(position)}{others})"


def arrays_among(function: Function, values: list[Any]) -> dict[int, Array]:
    """The arrays given where one number would do, by their place."""
    return {
        place: value
        for place, value in enumerate(values)
        if isinstance(value, np.ndarray) and isinstance(function.arguments[place].kind, Number)
    }


def common_shape(function: Function, arrays: dict[int, Array]) -> tuple[int, ...]:
    """The shape that ``arrays`` broadcast to."""
    different = {array.shape for array in arrays.values()}
    try:
        return different.pop() if len(different) == 1 else np.broadcast_shapes(*different)
    except ValueError:
        shapes = ", ".join(f"{function.arguments[i].name} {a.shape}" for i, a in arrays.items())
        raise FatigueError(f"the shapes do not broadcast: {shapes}", VALUE) from None


def element(
    values: list[Any], arrays: dict[int, Array], shape: tuple[int, ...], index: tuple[int, ...]
) -> list[Any]:
    """``values`` with each of ``arrays`` replaced by its element at ``index``."""
    return [
        float(np.broadcast_to(value, shape)[index]) if place in arrays else value
        for place, value in enumerate(values)
    ]


def _shaped(result: Any, shape: tuple[int, ...] | None) -> Any:
    if isinstance(result, RowWise):
        return result.whole()
    if isinstance(result, tuple):
        return type(result)(*(_shaped(part, shape) for part in result))
    if shape is not None and np.shape(result) != shape:
        return np.broadcast_to(result, shape).copy()
    if isinstance(result, np.ndarray | np.generic) and result.ndim == 0:
        return result.item()
    return result


def _numbers(name: str, value: Any, kinds: str = "fiu") -> Any:
    """A float, or an array of them. Text, truth values and masked elements are refused."""
    if type(value) is float or (type(value) is np.ndarray and value.dtype == float and value.ndim):
        return value
    try:
        if np.ndim(value) == 0 or hasattr(value, "__array__"):
            array = np.asarray(value)
        else:
            array = np.asarray(value, dtype=object)  # so that True among numbers is seen
    except ValueError:
        raise FatigueError(f"{name} has rows of different lengths", VALUE, name) from None
    if type(value).__module__.startswith("numpy.ma") and np.ma.is_masked(value):
        raise FatigueError(f"{name} has masked elements; it must have none", VALUE, name)
    if array.dtype.kind not in kinds:
        refused = {t for t in set(map(type, array.flat)) if not _is_number(t, "b" in kinds)}
        for index in np.ndindex(array.shape) if refused else ():
            if type(array[index]) in refused:
                where = f" at index {list(index)}" if index else ""
                message = f"{name} is {show(array[index])}{where}; it must be a number"
                raise FatigueError(message, VALUE, name)
    try:
        return array.astype(np.float64, copy=False) if array.ndim else float(array)
    except OverflowError:
        raise FatigueError(f"{name} is beyond the range of numbers", argument=name) from None


def _is_number(kind: type, flags: bool) -> bool:
    if issubclass(kind, bool | np.bool_):
        return flags
    if issubclass(kind, numbers.Complex):
        return issubclass(kind, numbers.Real) and not issubclass(kind, np.timedelta64)
    return issubclass(kind, numbers.Number)


def _series(name: str, value: Any, kind: Series) -> Array:
    array: Array = np.asarray(_numbers(name, value, "fiub" if kind.flags else "fiu"))
    if array.size == 0 or array.size != max(array.shape, default=1):
        message = f"{name} has the shape {array.shape}; it must be one column of numbers"
        raise FatigueError(message, VALUE, name)
    return array.ravel()


def _named_columns(value: Any) -> list[tuple[Any, Any]] | None:
    """The columns of a dict, data frame, named tuple, record array or list with a header row."""
    if isinstance(value, Mapping) or hasattr(value, "columns"):
        return list(value.items())
    if hasattr(value, "_fields"):
        return list(zip(value._fields, value, strict=True))
    if names := getattr(getattr(value, "dtype", None), "names", None):
        return [(name, value[name]) for name in names]
    first = value[0] if isinstance(value, list | tuple) and value else None
    if isinstance(first, list | tuple) and any(isinstance(item, str) for item in first):
        if any(np.shape(row) != (len(first),) for row in value):
            return None
        return [(column[0], column[1:]) for column in zip(*value, strict=True)]
    return None


def _from_named(
    name: str, named: list[tuple[Any, Any]], kind: History | None, notes: list[str]
) -> Array:
    """A history of that kind, or with None a table of stress states."""
    header, strain = [heading for heading, _ in named], kind is not None and kind.strain
    places = components.columns_by_header(name, header, strain)
    for place, (heading, column) in zip(places, named, strict=True):
        if place is None:
            notes += check_dropped(name, heading, np.ravel(column).tolist(), kind is not None)
    used = [place for place in places if place is not None]
    table = _stacked(name, [each for each, p in zip(named, places, strict=True) if p is not None])
    notes += elastic_part_only(name, header, table)
    return components.six_columns(table, used)


def _stacked(name: str, named: list[tuple[Any, Any]]) -> Array:
    columns = [
        np.atleast_1d(_numbers(f"{name} column {show(heading)}", column))
        for heading, column in named
    ]
    shapes = {column.shape for column in columns}
    if len(shapes) != 1 or len(shapes.pop()) > 1:
        raise FatigueError(f"{name} must have columns of the same length", VALUE, name)
    return np.column_stack(columns)


def _history(name: str, value: Any, kind: History, notes: list[str]) -> Array:
    if (named := _named_columns(value)) is not None:
        table = _from_named(name, named, kind, notes)
    else:
        table = np.asarray(_numbers(name, value))
        if table.ndim > 2:
            raise FatigueError(f"{name} must have one instant a row", VALUE, name)
        # A flat list is a signal, unless the rows are not instants and it holds one whole state.
        one_state = kind.alone and table.shape == (6,)
        table = table if table.ndim == 2 else table.reshape(-1, 6 if one_state else 1)
        places = components.columns_by_width(name, table.shape[1], (1, 2, 6))
        components.refuse_time_column(name, table)
        table = components.six_columns(table, [p for p in places if p is not None])
    if not len(table):
        raise FatigueError(f"{name} has no rows of numbers", VALUE, name)
    return table


def _channels(name: str, value: Any) -> Array:
    if (named := _named_columns(value)) is not None:
        value = _stacked(name, [(h, c) for h, c in named if not load_cases.is_time(h, np.ravel(c))])
    table = np.asarray(_numbers(name, value))
    if table.ndim > 2 or not table.size:
        raise FatigueError(f"{name} must have one instant a row and one case a column", VALUE, name)
    table = table if table.ndim == 2 else table.reshape(-1, 1)
    load_cases.refuse_time_among(name, table)
    return table


def _nodes(name: str, value: Any) -> Array:
    if (named := _named_columns(value)) is not None:
        places = load_cases.places_by_header(name, [heading for heading, _ in named])
        table = _stacked(name, [c for c, p in zip(named, places, strict=True) if p is not None])
        table = load_cases.by_case(table, [place for place in places if place is not None])
    else:
        table = np.atleast_2d(_numbers(name, value))
    if table.ndim == 3 and table.shape[2] == 6 and table.size:  # nodes, cases, components
        table = table.reshape(len(table), -1)
    if table.ndim > 2 or not table.size:
        raise FatigueError(f"{name} must have one node a row", VALUE, name)
    load_cases.require_whole_cases(name, table.shape[1])
    return table


def _tensor(name: str, value: Any, notes: list[str]) -> list[Any]:
    """The six components that ``value`` holds when it is given alone."""
    if (named := _named_columns(value)) is not None:
        return list(_from_named(name, named, None, notes).T)
    value = _numbers(name, value)
    if np.ndim(value) > 1:
        components.columns_by_width(name, value.shape[-1], (1, 6))
        return [*np.moveaxis(value, -1, 0), *[None] * (6 - value.shape[-1])]
    if np.shape(value) == (6,):
        raise FatigueError(
            f"{name} is six numbers, which could be one tensor or six stresses; "
            "pass *values for one tensor, or add sy=0 for six stresses",
            VALUE,
            name,
        )
    return [value, *[None] * 5]

"""`least_sums` as vector instructions, which LLVM fits to whatever the processor has.

numba vectorises only long loops. On rows as short as ours that is several times slower.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core.cgutils import alloca_once_value, for_range
from numba.extending import lower_builtin, type_callable

from explorer.jit.lanes import LANES, least_sums


@lower_builtin(least_sums, types.VarArg(types.Any))  # type: ignore[untyped-decorator]
def _generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    target, at, costs, first, stride, count, moves, start, ceiling = arguments
    kind = signature.args[0]
    vector = ir.VectorType(context.get_value_type(kind.dtype), LANES)
    alignment = kind.dtype.bitwidth // 8

    def entry(array: Any, index: Any) -> Any:
        return builder.gep(context.make_array(kind)(context, builder, array).data, [index])

    def lanes(array: Any, index: Any) -> Any:
        return builder.bitcast(entry(array, index), vector.as_pointer())

    def in_every_lane(value: Any) -> Any:
        lane_0 = builder.insert_element(vector(ir.Undefined), value, ir.IntType(32)(0))
        return builder.shuffle_vector(lane_0, lane_0, ir.VectorType(ir.IntType(32), LANES)(None))

    least = alloca_once_value(builder, in_every_lane(ceiling))
    with for_range(builder, count) as loop:
        cost = builder.load(entry(costs, builder.add(first, builder.mul(loop.index, stride))))
        move = builder.load(lanes(moves, builder.add(start, loop.index)), align=alignment)
        new, old = builder.add(in_every_lane(cost), move), builder.load(least)
        builder.store(builder.select(builder.icmp_signed("<", new, old), new, old), least)
    builder.store(builder.load(least), lanes(target, at), align=alignment)
    return context.get_dummy_value()


# Last, so that numba knows nothing of `least_sums` if a line above has failed.
@type_callable(least_sums)  # type: ignore[untyped-decorator]
def _signature(_context: Any) -> Any:
    def of(row: Any, _1: Any, _2: Any, _3: Any, _4: Any, _5: Any, _6: Any, _7: Any, _8: Any) -> Any:
        index = types.intp
        return types.void(row, index, row, index, index, index, row, index, row.dtype)

    return of

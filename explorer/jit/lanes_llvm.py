"""`least_sums` as vector instructions, which LLVM fits to whatever the processor has.

numba vectorises only long loops. On rows as short as ours that is several times slower.
"""

from typing import Any

from llvmlite import ir
from numba import types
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

    # The loop over k is spelled in llvmlite, since numba's helpers for loops are private.
    highest = in_every_lane(ceiling)
    before = builder.block
    test, body, after = map(builder.append_basic_block, ("test", "body", "after"))
    builder.branch(test)
    builder.position_at_end(test)
    k = builder.phi(count.type)
    least = builder.phi(vector)
    k.add_incoming(count.type(0), before)
    least.add_incoming(highest, before)
    builder.cbranch(builder.icmp_signed("<", k, count), body, after)

    builder.position_at_end(body)
    cost = builder.load(entry(costs, builder.add(first, builder.mul(k, stride))))
    move = builder.load(lanes(moves, builder.add(start, k)), align=alignment)
    new = builder.add(in_every_lane(cost), move)
    least.add_incoming(builder.select(builder.icmp_signed("<", new, least), new, least), body)
    k.add_incoming(builder.add(k, count.type(1), flags=["nsw"]), body)
    builder.branch(test)

    builder.position_at_end(after)
    builder.store(least, lanes(target, at), align=alignment)
    return context.get_dummy_value()


# Last, so that numba knows nothing of `least_sums` if a line above has failed.
@type_callable(least_sums)  # type: ignore[untyped-decorator]
def _signature(_context: Any) -> Any:
    def of(row: Any, _1: Any, _2: Any, _3: Any, _4: Any, _5: Any, _6: Any, _7: Any, _8: Any) -> Any:
        index = types.intp
        return types.void(row, index, row, index, index, index, row, index, row.dtype)

    return of

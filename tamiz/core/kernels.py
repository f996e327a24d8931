"""How hot loops are compiled, and the arithmetic that lets them vectorise.

A call into the maths library stops a loop from using SIMD, so kernels use the bounded polynomials
here. A float64 literal halves a loop's width, hence `f32(...)` round every constant.

Compiling is most of a first run. So a kernel has one signature, and leaves to NumPy what NumPy does as well: compiled,
a sort or an `np.interp` takes seconds. What only kernels call is `inlined` or an `exact_step`.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import cgutils
from numba.extending import intrinsic, register_jitable

F = TypeVar("F", bound=Callable[..., Any])
f32 = cast(Callable[[float], float], np.float32)
ZERO, HALF, ONE, TWO = f32(0), f32(0.5), f32(1), f32(2)
CHUNK = 1024  # steps that stay in the nearest cache, and that are summed in float32 before the sum moves to float64
STRIP = 16  # values that `copy_strip` moves
_COMMON = {"error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: F) -> F:
    """A vectorised loop over finite values. It must never meet NaN or infinity.

    Only Python may call it. Called from compiled code, it rounds one way when freshly compiled and another
    when loaded from disk, and the same inputs would not give the same tables. Make such a step `inlined`.
    """
    return numba.njit(nogil=True, cache=True, fastmath=True, **_COMMON)(function)


def exact_kernel(function: F) -> F:
    """A compiled loop with strict IEEE arithmetic, for NaN and for root finding."""
    return numba.njit(nogil=True, cache=True, **_COMMON)(function)


def summing_kernel(function: F) -> F:
    """A `kernel` that may meet NaN: only the order of its sums is free."""
    return numba.njit(nogil=True, cache=True, fastmath={"reassoc", "nsz"}, **_COMMON)(function)


def inlined(function: F) -> F:
    """A step of a `kernel`'s inner loop."""
    return register_jitable(fastmath=True, forceinline=True, **_COMMON)(function)


def exact_step(function: F) -> F:
    """A part of an `exact_kernel`. It is compiled and cached with its caller, and from Python runs as plain Python."""
    return register_jitable(fastmath=False, **_COMMON)(function)


@intrinsic  # type: ignore[untyped-decorator]
def copy_strip(typing: Any, source: Any, first: Any, target: Any, place: Any) -> Any:
    """`target[place : place + STRIP] = source[first : first + STRIP]`, for two contiguous float32 rows, unchecked.

    It is two SIMD moves. Written as a loop it is sixteen plain ones, since the compiler fears that the rows overlap.
    """

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        origin = builder.gep(context.make_array(source)(context, builder, arguments[0]).data, [arguments[1]])
        goal = builder.gep(context.make_array(target)(context, builder, arguments[2]).data, [arguments[3]])
        cgutils.raw_memcpy(builder, goal, origin, cgutils.intp_t(STRIP), itemsize=4)

    is_sound = all(row.is_c_contig and row.dtype == numba.float32 for row in (source, target))
    return (numba.void(source, numba.intp, target, numba.intp), generate) if is_sound else None


@inlined
def clip(value: float, low: float, high: float) -> float:
    return min(max(value, low), high)


@inlined
def exp(x: float) -> float:
    """e^x, within 2e-6 relative for |x| < 3 and 2e-6 absolute for -7 < x < 0."""
    y = x * f32(1 / 8)
    y = ONE + y * (ONE + y * (HALF + y * (f32(1 / 6) + y * (f32(1 / 24) + y * (f32(1 / 120) + y * f32(1 / 750))))))
    y *= y
    y *= y
    return y * y


@inlined
def log(x: float) -> float:
    """ln x, within 2e-6 for 0.2 < x < 5 and 2e-3 for 0.05 < x < 20."""
    root = np.sqrt(x)
    y = (root - ONE) / (root + ONE)
    z = y * y
    return y * (f32(4) + z * (f32(4 / 3) + z * (f32(4 / 5) + z * (f32(4 / 7) + z * (f32(4 / 9) + z * f32(4 / 9.5))))))


@inlined
def arccos(x: float) -> float:
    """arccos x for 0 <= x <= 1, within 7e-5 rad (Abramowitz and Stegun 1964, 4.4.45)."""
    series = f32(1.5707288) + x * (f32(-0.2121144) + x * (f32(0.0742610) + x * f32(-0.0187293)))
    return np.sqrt(max(ONE - x, ZERO)) * series

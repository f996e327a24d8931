import importlib
import inspect
import linecache
import pkgutil

from numba.core.dispatcher import Dispatcher

import tamiz


def test_no_compiled_code_calls_a_fast_kernel():
    """See `tamiz.core.kernels.kernel` for why."""
    names = [module.name for module in pkgutil.walk_packages(tamiz.__path__, "tamiz.") if "__main__" not in module.name]
    values = [value for name in names for value in vars(importlib.import_module(name)).values()]
    compiled = {value for value in values if isinstance(value, Dispatcher)}
    fast = {each for each in compiled if each.targetoptions.get("fastmath")}
    assert fast
    # The steps of kernels are plain functions to Python.
    steps = {value for value in values if inspect.isfunction(value) and _is_step(value)}
    assert steps
    calls = [
        f"{caller.__module__}.{caller.__name__} calls {name}"
        for caller in steps | {each.py_func for each in compiled}
        for name in caller.__code__.co_names
        if any(caller.__globals__.get(name) is each for each in fast)
    ]
    assert calls == []


def _is_step(function):
    code = function.__code__
    return linecache.getline(code.co_filename, code.co_firstlineno).strip() in ("@inlined", "@exact_step")

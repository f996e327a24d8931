import io
import sys

import numba
import pytest
from numba.core.dispatcher import Dispatcher

import tamiz
from tamiz.pipeline import compiling, rehearsals
from tamiz.storage.folders import package_folder


def signatures():
    modules = [module for name, module in list(sys.modules.items()) if name.startswith("tamiz.")]
    kernels = {value for module in modules for value in vars(module).values() if isinstance(value, Dispatcher)}
    return {(kernel.__module__, kernel.__name__, each) for kernel in kernels for each in kernel.signatures}


def test_the_demo_asks_for_rehearsals_that_compile_only_what_it_runs(tmp_path, monkeypatch):
    asked = io.BytesIO()
    monkeypatch.setattr(compiling, "_helpers", [asked])
    demo = package_folder("configs") / "demo" / "study.yaml"
    tamiz.run(demo, tmp_path / "out", cache=tmp_path / "cache", runner="direct")
    assert asked.getvalue().split() == [b"dispatch", b"wind", b"solar"]
    before = signatures()
    for rehearse in rehearsals.REHEARSALS.values():
        rehearse()
    assert signatures() == before


@pytest.mark.parametrize(("module", "told"), [("tamiz.new", [compiling.NOTICE]), ("elsewhere", [])])
def test_compiling_its_own_kernels_is_told_once(module, told):
    def add_one(x):
        return x + 1

    add_one.__module__, heard = module, []
    compiling._first_kernel()
    with compiling.compiling_side_by_side(heard.append):
        assert not heard
        kernel = numba.njit(add_one)
        assert (kernel(1), kernel(1.5)) == (2, 2.5)
    assert heard == told

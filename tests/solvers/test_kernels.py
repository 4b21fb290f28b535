import importlib.util

from solvers import kernels
from solvers.clock import Clock


def test_a_fingerprint_follows_imports(tmp_path, monkeypatch):
    """Otherwise a kernel would keep the old code of one that it calls."""
    (tmp_path / "solvers").mkdir()
    outer, inner, other = (tmp_path / "solvers" / f"{name}.py" for name in ("a", "b", "c"))
    outer.write_text("from solvers import (\n    b,\n)\n")
    monkeypatch.setattr(kernels, "_ROOT", tmp_path)

    def fingerprint(inner_code, other_code):
        inner.write_text(inner_code)
        other.write_text(other_code)
        return kernels.fingerprint.__wrapped__(outer)

    assert fingerprint("x = 1", "y = 1") == fingerprint("x = 1", "y = 2")
    assert fingerprint("x = 1", "y = 1") != fingerprint("x = 2", "y = 1")


def test_a_kernel_compiles_once_and_says_so(tmp_path, monkeypatch):
    source = tmp_path / "double.py"
    source.write_text(
        f"# {tmp_path}\nfrom solvers.kernels import kernel\n@kernel\ndef double(x): return 2 * x\n"
    )
    pauses = []
    monkeypatch.setattr(kernels.CLOCK, "on_compile", lambda: pauses.append(1))
    for _ in range(2):
        spec = importlib.util.spec_from_file_location("double", source)
        module = importlib.util.module_from_spec(spec)
        monkeypatch.setitem(importlib.sys.modules, "double", module)
        spec.loader.exec_module(module)
        assert module.double(21) == 42
    assert pauses == [1]


def test_a_paused_clock_stands_still(monkeypatch):
    clock, now = Clock(), [10.0]
    monkeypatch.setattr("solvers.clock.time.monotonic", lambda: now[0])
    clock.pause()
    now[0] = 70.0
    assert clock.now() == 10
    clock.resume()
    now[0] = 71.0
    assert clock.now() == 11

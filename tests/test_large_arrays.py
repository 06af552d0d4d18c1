"""Tiles, threads, memory and Dask."""

import multiprocessing
import tracemalloc

import dask.array as da
import numpy as np
import pytest

import tendigit.numeric
from tendigit.numeric import DomainError, set_threads, threads

U = np.linspace(-20, 20, 400_001)


@pytest.fixture(autouse=True)
def default_threads():
    yield
    set_threads(None)


def test_any_number_of_threads_gives_the_same_bits():
    results = []
    for count in (1, 2, 7):
        set_threads(count)
        results.append(tendigit.numeric.jacobi(U, 0.9))
    np.testing.assert_equal(results[1:], [results[0]] * 2)


def test_the_first_bad_item_is_the_one_named(numeric):
    set_threads(4)
    moduli = np.full(U.shape, 0.5)
    moduli[[190_003, 190_005, 399_000]] = 2, 3, 4
    with pytest.raises(DomainError, match="modulus = 2 is outside"):
        numeric.jacobi(U, moduli)


def test_tiles_cover_a_broadcast_call(numeric):
    radius, length = np.linspace(1, 2, 3)[:, None, None], np.linspace(1, 2, 500)[:, None]
    turns = np.arange(1, 701)
    expected = (radius * turns) ** 2 / (9 * radius + 10 * length) / 25400
    np.testing.assert_allclose(numeric.wheeler_inductance(radius, length, turns), expected, 1e-14)


def test_the_thread_count_can_be_set(monkeypatch):
    monkeypatch.setenv("TENDIGIT_THREADS", "3")
    assert threads() == 3
    set_threads(5)
    assert threads() == 5
    set_threads(None)
    monkeypatch.setenv("TENDIGIT_THREADS", "many")
    with pytest.raises(DomainError, match="TENDIGIT_THREADS = 'many'"):
        threads()
    with pytest.raises(DomainError, match="1 or more"):
        set_threads(0)


def last_sn():
    return tendigit.numeric.jacobi(U, 0.9).sn[-1]


def test_threads_work_after_a_fork():
    set_threads(2)
    expected = last_sn()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(last_sn).get(60) == expected


@pytest.mark.parametrize("function", ["elliptic_k", "norton_series", "butterworth_ladder"])
def test_peak_memory_stays_near_inputs_plus_outputs(numeric, function):
    set_threads(2)
    values = np.linspace(0.1, 0.9, 3_000_000, dtype=np.float32)
    arguments = {"norton_series": (values, 2), "butterworth_ladder": (3, 1 + values)}
    call, arguments = getattr(numeric, function), arguments.get(function, (values,))
    tracemalloc.start()
    result = call(*arguments)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    outputs = sum(x.nbytes for x in (result if isinstance(result, tuple) else [result]))
    assert outputs <= peak <= 1.5 * (values.nbytes + outputs) - values.nbytes


def test_dask_arrays_give_dask_arrays(numeric):
    ripple, ratio = np.linspace(0.1, 1, 10)[:, None], np.array([1, 2, 3])
    lazy = numeric.chebyshev_ladder(5, da.from_array(ripple, chunks=3), ratio)
    assert (type(lazy.g), lazy.g.shape, lazy.g.numblocks) == (da.Array, (10, 3, 5), (4, 1, 1))
    expected = numeric.chebyshev_ladder(5, ripple, ratio)
    np.testing.assert_equal([each.compute() for each in lazy], [*expected])


def test_dask_joins_the_chunks_of_one_item(numeric):
    s = np.random.default_rng(0).uniform(-0.4, 0.4, (6, 2, 2)) * (1 + 1j)
    assert np.array_equal(numeric.s_to_y(da.from_array(s, chunks=1)).compute(), numeric.s_to_y(s))


def test_dask_refuses_counts_at_once_and_values_when_computed(numeric):
    with pytest.raises(DomainError, match="order = 0"):
        numeric.butterworth_ladder(0, da.ones(4))
    lazy = numeric.elliptic_k(da.arange(4, chunks=2))
    with pytest.raises(DomainError, match="modulus = 2"):
        lazy.compute(scheduler="synchronous")


def test_recycled_results_never_share_memory(numeric):
    moduli = np.linspace(0, 0.9, 50_000)
    expected = numeric.elliptic_k(moduli).copy()
    for _ in range(3):
        alive = [numeric.elliptic_k(moduli) for _ in range(12)]
        assert len({each.ctypes.data for each in alive}) == 12
        assert all(each.flags.owndata and np.array_equal(each, expected) for each in alive)
        alive[0].resize(20_000, refcheck=False)
        alive[1].resize(2_000_000, refcheck=False)
        assert np.array_equal(alive[0], alive[1][:20_000])

import numpy as np

from gow.engines.chunks import CHUNK, in_chunks
from gow.engines.roots import bracketed_root, first_root


def test_each_point_gets_its_own_root_or_nan():
    cubes = np.array([8.0, 0.0, 1e-9, np.nan, 2000.0])
    roots = bracketed_root(lambda x: x**3 - cubes, 0.0, 10.0)
    np.testing.assert_allclose(roots, [2, 0, 1e-3, np.nan, np.nan], rtol=1e-11)


def test_the_first_falling_root_is_taken():
    shift = np.array([0.0, 1.0])
    roots = first_root(lambda x: np.sin(x - shift), np.arange(0.5, 12))
    np.testing.assert_allclose(roots, np.pi + shift)


def test_chunks_give_what_one_piece_would():
    column, line = np.arange(CHUNK + 5.0)[:, None], np.array([1.0, 2.0])
    np.testing.assert_array_equal(in_chunks(np.multiply, column, line), column * line)

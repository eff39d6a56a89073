"""Characteristic polynomials and eigenvalues, against FLINT."""

import itertools
import math
import random
from fractions import Fraction

import flint
import numpy as np
import pandas as pd
import pytest
import scipy.linalg
import scipy.sparse
import sympy

import ratrec


def rational(value):
    return flint.fmpq(*Fraction(value).as_integer_ratio())


def to_flint(a):
    return flint.fmpq_mat([[rational(entry) for entry in row] for row in a])


def in_another_basis(a, rng):
    a = [list(row) for row in a]
    for _ in range(3 * len(a)):
        i, j = rng.sample(range(len(a)), 2)
        factor = rng.choice([-1, 1])
        a[i] = [x + factor * y for x, y in zip(a[i], a[j], strict=True)]
        for row in a:
            row[j] -= factor * row[i]
    return a


def companion(polynomial):
    *lower, _ = (int(coefficient) for coefficient in polynomial.coeffs())
    return [[int(j == i + 1) for j in range(len(lower))] for i in range(len(lower) - 1)] + [
        [-c for c in lower]
    ]


def wilkinson(order):
    return [
        [abs(i - order // 2) if i == j else int(abs(i - j) == 1) for j in range(order)] for i in range(order)
    ]


def cycle(order):
    return np.roll(np.eye(order, dtype=int), 1, axis=1)


def kronecker_sum(a, b):
    return (np.kron(a, np.eye(len(b), dtype=int)) + np.kron(np.eye(len(a), dtype=int), b)).tolist()


def matrices():
    rng = random.Random(35)
    for order in (1, 2, 3, 5, 12, 30):
        yield f"random {order}", [[rng.randint(-9, 9) for _ in range(order)] for _ in range(order)]
        yield f"sparse {order}", [[int(rng.random() < 2 / order) for _ in range(order)] for _ in range(order)]
    yield "long entries", [[rng.randint(-(10**80), 10**80) for _ in range(4)] for _ in range(4)]
    yield (
        "graded",
        [[rng.randint(1, 9) * Fraction(10) ** (90 * (2 - i - j)) for j in range(4)] for i in range(4)],
    )
    yield "hilbert", [[Fraction(1, i + j + 1) for j in range(12)] for i in range(12)]
    yield "wilkinson", wilkinson(21)
    yield "closer wilkinson", wilkinson(61)
    yield "zero", [[0] * 3] * 3
    yield "directed torus", kronecker_sum(cycle(5), cycle(5))
    yield "waves on a path", kronecker_sum(wilkinson(3), cycle(7) - cycle(7).T)
    yield "mignotte", companion(flint.fmpz_poly([0] * 12 + [1]) - 2 * flint.fmpz_poly([-1, 1000]) ** 2)
    yield "swinnerton-dyer", companion(flint.fmpz_poly.swinnerton_dyer(4))
    cubic, line = flint.fmpz_poly([-1, -1, 0, 1]), flint.fmpz_poly([-2, 1])
    blocks = map(companion, [cubic**2, cubic, line**3, line**2, line])
    yield "jordan blocks", in_another_basis(scipy.linalg.block_diag(*blocks).tolist(), rng)


MATRICES = dict(matrices())


@pytest.fixture(autouse=True)
def many_bits():
    with flint.ctx.workprec(400):
        yield


def ball(real, imaginary):
    return flint.acb(rational(real), rational(imaginary))


@pytest.mark.parametrize("name", MATRICES)
def test_eigenvalues_are_flints(name):
    a = MATRICES[name]
    characteristic = to_flint(a).charpoly()
    assert [rational(coefficient) for coefficient in ratrec.charpoly(a)] == characteristic.coeffs()
    _, factors = characteristic.numer().factor()
    expected = {
        tuple(map(int, factor.coeffs())): (count, factor.complex_roots()) for factor, count in factors
    }

    values = ratrec.eigen(a)
    assert len(values) == sum(factor.degree() for factor, _ in factors)
    found = []
    for value in values:
        multiplicity, roots = expected[tuple(value.polynomial)]
        real, imaginary, radius = value.polynomial.root
        (root,) = (root for root, _ in roots if abs(root - ball(real, imaginary)) <= rational(radius))
        digits = value.value(300)
        assert abs(ball(digits.real, digits.imag) - root) <= abs(root) / 2**300
        assert value.multiplicity == multiplicity
        found.append(root)
    for first, second in itertools.pairwise(found):
        assert first.real < second.real or (first.real.overlaps(second.real) and first.imag < second.imag)


@pytest.mark.parametrize("name", [name for name, a in MATRICES.items() if len(a) <= 25])
def test_vectors_are_a_basis_of_the_eigenspace(name):
    a = to_flint(MATRICES[name])
    order = a.nrows()
    identity = to_flint(np.eye(order, dtype=int).tolist())
    x = flint.fmpq_poly([0, 1])
    for value in {tuple(value.polynomial): value for value in ratrec.eigen(MATRICES[name])}.values():
        modulus = flint.fmpq_poly(list(value.polynomial))
        degree = modulus.degree()
        # Vectors that are independent over λ's field, times its powers, are independent over the rationals.
        rows = []
        for vector in value.vectors:
            entries = [flint.fmpq_poly([rational(coefficient) for coefficient in entry]) for entry in vector]
            for i in range(order):
                assert (sum(a[i, j] * entries[j] for j in range(order)) - x * entries[i]) % modulus == 0
            for power in range(degree):
                rows.append([(entry * x**power % modulus)[k] for entry in entries for k in range(degree)])
        at_a = 0 * identity
        for coefficient in reversed(value.polynomial):
            at_a = at_a * a + coefficient * identity
        assert flint.fmpq_mat(rows).rank() == len(rows) == order - at_a.rank()


def test_forms_have_the_values_of_their_numbers():
    rng = random.Random(4)
    polynomials = [[r, 0, p, 0, 1] for r in (-3, 1, 2, 5) for p in (-5, -1, 0, 2, 6)]
    polynomials += [[c, *[0] * zeros, 1] for c in (-5, 3) for zeros in (1, 2, 5)]
    polynomials += [flint.fmpz_poly.cyclotomic(order).coeffs() for order in (5, 7, 9, 10, 16)]
    polynomials += [flint.fmpz_poly.cos_minpoly(order).coeffs() for order in (7, 9, 15, 16, 20, 22, 28)]
    forms = 0
    for polynomial in polynomials:
        shift = rng.choice([0, 0, 1, Fraction(-2, 3)])
        a = np.array(companion(flint.fmpz_poly(polynomial)), dtype=object)
        for value in ratrec.eigen((a + shift * np.eye(len(a), dtype=int).astype(object)).tolist()):
            for number in [value, value.vectors[0][0]]:
                if number.form is not None:
                    forms += number is value
                    assert complex(sympy.sympify(str(number.form)).n(20)) == pytest.approx(complex(number))
    assert forms >= 130


def test_in_any_list_an_eigenvalue_is_one_number():
    low, high = ratrec.eigen([[0, 1], [2, 0]])
    root = sympy.sqrt(2)
    assert sympy.Matrix([high, low]) == sympy.Matrix([root, -root])
    assert sympy.Matrix([[high, 0], [0, low]]).det() == -2
    assert sympy.Matrix(high.vectors[0]) == sympy.Matrix([root / 2, 1])
    assert np.array([high, low]).tolist() == [math.sqrt(2), -math.sqrt(2)]
    assert np.array(ratrec.eigen([[0, -1], [1, 0]])).tolist() == [-1j, 1j]
    assert list(np.array([high, low], dtype=object)) == [high, low]
    assert sympy.Array([high, low]) == sympy.Array([root, -root])
    assert pd.DataFrame([high, low]).shape == (2, 1) and pd.Series(high).tolist() == [high]


@pytest.mark.parametrize(
    "call",
    [
        lambda x: ratrec.guess(x),
        lambda x: ratrec.identify({"x": x}),
        lambda x: ratrec.relations([x, 1.5]),
        lambda x: ratrec.solve([[1, 0], [0, 1]], [x, 1]),
        lambda x: ratrec.det([[x]]),
        lambda x: ratrec.optimum(x),
        lambda x: ratrec.recover_vector([x, x], max_den=10),
    ],
)
def test_no_call_takes_an_algebraic_number_for_its_coefficients(call):
    with pytest.raises(TypeError, match="is no fraction"):
        call(ratrec.eigen([[0, 1], [2, 0]])[1])


def test_algebraic_numbers_go_back_in_where_they_can():
    _, three = ratrec.eigen([[2, 1], [1, 2]])
    assert ratrec.solve([[three, 0], [0, 1]], three.vectors[0]) == [Fraction(1, 3), 1]
    with pytest.raises(TypeError, match="not a vector"):
        ratrec.det([three])
    with pytest.raises(TypeError, match="several values"):
        ratrec.relations(three)
    point = ratrec.root("x^3 = x + 1", {"x": 1.3})
    assert ratrec.root("x^3 = x + 1", point.coordinates).coordinates == point.coordinates
    with pytest.raises(ratrec.InputError, match="no closed form"):
        ratrec.identify(2.5, constants=point.coordinates.values())


def test_equal_numbers_are_equal_however_they_were_found():
    low, high = ratrec.eigen([[0, 1], [2, 0]])
    entry = ratrec.eigen([[2, 1, 0], [1, 2, 1], [0, 1, 2]])[0].vectors[0][1]
    assert entry == low != high and len({entry, low, high}) == 2 and entry <= low and not entry < low
    assert high == ratrec.identify(math.sqrt(2)) and high != math.sqrt(2) and high == sympy.sqrt(2)
    assert ratrec.eigen([[0.5]]) == [0.5] and ratrec.eigen([[0.1]]) != [0.1]
    assert ratrec.eigen([[0, -1], [1, 0]]) == [-1j, 1j] != ratrec.eigen([[0, -2], [1, 0]])
    *_, second, first = ratrec.eigen(wilkinson(41))
    assert float(second) == float(first) and second != first and second < first


def test_rounding_and_digits_are_exact_past_a_double():
    (whole,) = ratrec.eigen([[2**53 + 1]])
    assert (
        math.floor(whole) == int(whole) == 2**53 + 1 and whole > 2.0**53 and f"{whole:.0f}" == str(2**53 + 1)
    )
    low, high = ratrec.eigen([[0, 1], [10**60 - 1, 0]])
    assert (math.floor(high), math.ceil(high), int(low), round(low)) == (
        10**30 - 1,
        10**30,
        1 - 10**30,
        -(10**30),
    )
    _, root = ratrec.eigen([[0, 1], [2, 0]])
    assert root < math.sqrt(2) and round(root, 3) == Fraction("1.414")
    assert f"{root:.30f} {root:.2e} {root:>8}" == "1.414213562373095048801688724210 1.41e+00  sqrt(2)"


def test_an_eigenvalue_can_be_indexed_for_its_coefficients():
    _, value = ratrec.eigen([[0, 1], [2, 0]])
    assert value == [0, 1] and value != [1, 0] and (len(value), value[-1], value[::-1]) == (2, 1, [1, 0])


def test_sparse_and_dense_agree():
    a = MATRICES["sparse 30"]
    assert ratrec.charpoly(scipy.sparse.csr_array(a)) == ratrec.charpoly(a)


def test_the_roots_of_unity_of_order_360_are_named():
    values = ratrec.eigen(scipy.sparse.csr_array(cycle(360)))
    assert len(values) == 360 and len({tuple(value.polynomial) for value in values}) == 24
    assert complex(values[-2]) == pytest.approx(complex(math.cos(math.tau / 360), math.sin(math.tau / 360)))


def test_progress_rises_and_cancels():
    a = np.random.default_rng(1).integers(-9, 10, (60, 60))
    shares = []
    ratrec.eigen(a, progress=shares.append)
    assert shares == sorted(shares) and shares[-1] == 1

    def stop(done):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        ratrec.eigen(np.random.default_rng(1).integers(-9, 10, (900, 900)), progress=stop)


@pytest.mark.parametrize(
    ("a", "words"),
    [
        ([[1, 2, 3], [4, 5, 6]], "square"),
        ([[math.pi]], "bits"),
        (scipy.sparse.eye_array(2001, dtype=int), "limit of 2000"),
        ([[10**200_000, 1], [1, 10**200_000]], "limit"),
    ],
    ids=["oblong", "a computed float", "order", "digits"],
)
def test_bad_input_names_the_cause(a, words):
    for call in (ratrec.charpoly, ratrec.eigen):
        with pytest.raises(ratrec.RatrecError, match=words):
            call(a)

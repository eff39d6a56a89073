"""Takes an optimal basis from HiGHS, and proves its vertex exactly feasible and optimal.

The program is: minimise c x, subject to a x = b and x >= 0.
"""

from fractions import Fraction

import highspy
import numpy as np

import ratrec

ROWS, COLUMNS = 30, 70
random = np.random.default_rng(1)
# Sparse data in hundredths, which doubles do not hold.
hundredths = random.integers(1, 999, (ROWS, COLUMNS)) * (random.random((ROWS, COLUMNS)) < 0.2)
a = hundredths.astype(object) * Fraction(1, 100)
b = a @ random.integers(1, 9, COLUMNS).astype(object)
c = random.integers(1, 999, COLUMNS).astype(object) * Fraction(1, 100)

highs = highspy.Highs()
highs.setOptionValue("output_flag", False)
for cost in c:
    highs.addCol(float(cost), 0, highspy.kHighsInf, 0, np.empty(0, np.int32), np.empty(0))
for row, bound in zip(a.astype(float), b.astype(float), strict=True):
    highs.addRow(bound, bound, COLUMNS, np.arange(COLUMNS, dtype=np.int32), row)
highs.run()
basic = [
    at for at, status in enumerate(highs.getBasis().col_status) if status == highspy.HighsBasisStatus.kBasic
]

x = ratrec.solve(a[:, basic], b)
y = ratrec.solve(a[:, basic].T, c[basic])
assert min(x) >= 0, "the vertex is not feasible"
assert min(c - np.array(y) @ a) >= 0, "a reduced cost is negative"
print(f"HiGHS: {highs.getObjectiveValue()!r}\nproved optimum: {c[basic] @ x}")

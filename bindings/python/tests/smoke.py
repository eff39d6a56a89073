"""For a packaged wheel in a bare Python: words past 32 bits, callbacks, threads, and Ctrl-C."""

import _thread
import math
import signal
import threading
from fractions import Fraction

import ratrec

assert ratrec.recover("0.810651", max_den=170) == Fraction(137, 169)
assert ratrec.det([[2**40, 1], [3, 2**70]], threads=2) == 2**110 - 3
assert ratrec.recover(2**40 / 3, max_den=5) == Fraction(2**40, 3)
assert ratrec.guess([0.1 + 0.2, 2 / 7]) == [Fraction(3, 10), Fraction(2, 7)]
assert str(ratrec.identify(math.pi**2 / 6)) == "pi**2/6"
assert ratrec.prove("x^4 + 3 >= 4*x").holds
# A shell starts a job in the background with Ctrl-C ignored.
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.3, _thread.interrupt_main).start()
try:
    ratrec.minpoly("0." + str(7**4000), max_degree=400)
except KeyboardInterrupt:
    print("The wheel works.")
else:
    raise AssertionError("the search was not interrupted")

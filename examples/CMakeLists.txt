ratrec_program(ratrec_demo demo.cpp)
ratrec_test(demo ratrec_demo LABELS memcheck)
ratrec_test(demo_unique ratrec_demo 0.7297297 --max-den 100 PRINTS "^27/37\nunique")
ratrec_test(demo_ambiguous ratrec_demo 0.7297297 --error 1e-3 --max-den=100 PRINTS "^27/37\nambiguous.* fits too")
ratrec_test(demo_none ratrec_demo -3.14159265 --max-den 100 PRINTS "^no fraction")
ratrec_test(demo_likely ratrec_demo 0.729729729729 PRINTS "^27/37\nlikely")
ratrec_test(demo_refusal ratrec_demo 0,72 PRINTS "write 0.333 with a point")

ratrec_program(example_minimal minimal.c)
ratrec_test(example_minimal example_minimal PRINTS "137/169")

# Each of these checks its own result, and fails if that is wrong.
ratrec_program(example_factors factors_from_roots.cpp)
ratrec_program(example_resultant resultant.cpp)
ratrec_program(example_zeta zeta_mpfr.c NEEDS mpfr gmp)
ratrec_program(example_lapack solve_lapack.c NEEDS lapack gmp)
foreach(name IN ITEMS factors resultant zeta lapack)
  ratrec_test(example_${name} example_${name} LABELS memcheck)
endforeach()

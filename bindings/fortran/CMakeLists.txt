set(modules "${CMAKE_CURRENT_BINARY_DIR}/modules")
set(installed_modules "${CMAKE_INSTALL_INCLUDEDIR}/ratrec-fortran")

# Each module comes after those that it uses.
set(sources c status handles precision reals callbacks trees answers sessions bulk searches texts values solves matrices
  linear polynomials proofs optima kinds)
list(TRANSFORM sources REPLACE "(.+)" "src/ratrec_\\1.f90")
add_library(ratrec_fortran STATIC ${sources} src/ratrec.f90)
add_library(ratrec::fortran ALIAS ratrec_fortran)
set_target_properties(ratrec_fortran PROPERTIES
  EXPORT_NAME fortran Fortran_MODULE_DIRECTORY "${modules}" POSITION_INDEPENDENT_CODE ON)
target_include_directories(ratrec_fortran PUBLIC "$<BUILD_INTERFACE:${modules}>" "$<INSTALL_INTERFACE:${installed_modules}>")
target_link_libraries(ratrec_fortran PUBLIC ratrec::ratrec)
if(RATREC_STRICT)
  target_compile_options(ratrec_fortran PRIVATE -std=f2008)
endif()

install(TARGETS ratrec_fortran EXPORT ratrecFortran)
install(DIRECTORY "${modules}/" DESTINATION "${installed_modules}")
install(EXPORT ratrecFortran NAMESPACE ratrec:: DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/ratrec")

if(RATREC_EXAMPLES)
  ratrec_program(example_fortran example/lapack.f90 LIBRARIES ratrec::fortran NEEDS lapack)
  if(TARGET example_fortran)
    target_compile_options(example_fortran PRIVATE "$<$<Fortran_COMPILER_ID:GNU>:-ffpe-trap=invalid,zero,overflow>")
  endif()
  ratrec_test(fortran_example example_fortran)
endif()

if(RATREC_TESTS AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  ratrec_program(test_fortran test/test_ratrec.f90 test/locale.c LIBRARIES ratrec::fortran ratrec_test_support)
  ratrec_test(fortran test_fortran "${ratrec_cases}")
  ratrec_program(test_fortran_beyond test/test_beyond.f90 LIBRARIES ratrec::fortran)
  ratrec_test(fortran_beyond test_fortran_beyond)
  ratrec_test(fortran_without_stat test_fortran without-stat PRINTS "ratrec: ambiguous.*ERROR STOP")
  set_tests_properties(fortran PROPERTIES FIXTURES_REQUIRED comma_locale ENVIRONMENT "LOCPATH=${PROJECT_BINARY_DIR}/c-tests")
endif()

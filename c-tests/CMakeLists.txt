# Tests with the label memcheck also run under Valgrind and the sanitizers.

add_library(ratrec_test_support STATIC cases.c workload.c)
target_include_directories(ratrec_test_support PUBLIC . ../include)
target_compile_definitions(ratrec_test_support PUBLIC RATREC_VERSION="${PROJECT_VERSION}")

foreach(name IN ITEMS cases calls arguments)
  ratrec_program(test_${name} test_${name}.c LIBRARIES ratrec_test_support)
  ratrec_program(test_${name}_static test_${name}.c STATIC LIBRARIES ratrec_test_support)
  ratrec_test(${name} test_${name} "${ratrec_cases}" LABELS memcheck)
  ratrec_test(${name}_static test_${name}_static "${ratrec_cases}")
endforeach()

ratrec_program(test_cpp ../bindings/cpp/test.cpp LIBRARIES ratrec_test_support)
ratrec_test(cpp test_cpp "${ratrec_cases}" LABELS memcheck)
ratrec_test(cpp_long_double test_cpp long-double)

ratrec_program(test_problems test_problems.c)
ratrec_test(problems test_problems LABELS memcheck)

ratrec_program(test_gmp test_gmp.c NEEDS mpfr gmp)
ratrec_test(gmp test_gmp)
ratrec_test(gmp_mpfr_only test_gmp mpfr LABELS memcheck)

if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  message(STATUS "ratrec: the tests of the host's state, allocation and limits need Linux, and are not built")
  return()
endif()

add_compile_definitions(_GNU_SOURCE)
ratrec_program(test_host test_host.c LIBRARIES ratrec_test_support pthread)
ratrec_program(test_host_static test_host.c STATIC LIBRARIES ratrec_test_support pthread)
ratrec_test(host test_host LABELS sanitize)
ratrec_test(host_static test_host_static)

ratrec_program(test_answers test_answers.c LIBRARIES pthread)
ratrec_test(answers test_answers LABELS memcheck)

set(locales "${CMAKE_CURRENT_BINARY_DIR}")
add_test(NAME make_locale COMMAND localedef -i de_DE -f ISO-8859-1 "${locales}/de_DE")
ratrec_test(host_locale test_host de_DE)
set_tests_properties(make_locale PROPERTIES FIXTURES_SETUP comma_locale)
set_tests_properties(host_locale PROPERTIES FIXTURES_REQUIRED comma_locale ENVIRONMENT "LOCPATH=${locales}")

# This one must not link the library, or it could never be unloaded.
add_executable(test_reload test_reload.c)
target_include_directories(test_reload PRIVATE ../include)
target_link_libraries(test_reload PRIVATE pthread ${CMAKE_DL_LIBS})
ratrec_test(reload test_reload $<TARGET_FILE:ratrec::ratrec> LABELS sanitize)

ratrec_program(test_allocation test_allocation.c STATIC)
target_link_options(test_allocation PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=posix_memalign)
ratrec_test(allocation test_allocation)

if(CMAKE_CROSSCOMPILING)
  message(STATUS "ratrec: the test under a memory cap is not built, since an emulator ignores the cap")
else()
  ratrec_program(test_limits test_limits.c LIBRARIES pthread)
  ratrec_test(limits test_limits)
  ratrec_program(test_caps test_caps.c)
  ratrec_test(caps test_caps)
endif()

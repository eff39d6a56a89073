# How the project's own examples and tests are built.

set(CMAKE_C_STANDARD 99)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# Imported headers would count as system headers, whose warnings are hidden.
set(CMAKE_NO_SYSTEM_FROM_IMPORTED ON)

if(RATREC_STRICT AND NOT MSVC)
  add_compile_options(-Wall -Wextra -Wpedantic -Werror "$<$<COMPILE_LANGUAGE:C,CXX>:-Wconversion;-Wshadow>")
endif()

set(RATREC_TEST_LAUNCHER "" CACHE STRING "A command to run each test under, as a list")
set(ratrec_cases "${PROJECT_SOURCE_DIR}/tests/cases")

# ratrec_program(NAME SOURCES... [STATIC] [LIBRARIES ...] [NEEDS system libraries...])
# A program whose system library is missing is left out, with a message.
function(ratrec_program name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "STATIC" "" "LIBRARIES;NEEDS")
  foreach(library IN LISTS arg_NEEDS)
    find_library(RATREC_${library}_LIBRARY ${library})
    if(NOT RATREC_${library}_LIBRARY AND RATREC_STRICT AND NOT CMAKE_CROSSCOMPILING)
      message(FATAL_ERROR "ratrec: ${name} needs the library ${library}")
    elseif(NOT RATREC_${library}_LIBRARY)
      message(STATUS "ratrec: ${name} is not built, since the library ${library} is missing")
      return()
    endif()
    list(APPEND arg_LIBRARIES "${RATREC_${library}_LIBRARY}")
  endforeach()
  add_executable(${name} ${arg_UNPARSED_ARGUMENTS})
  target_link_libraries(${name} PRIVATE
    ${arg_LIBRARIES} $<IF:$<BOOL:${arg_STATIC}>,ratrec::static,ratrec::ratrec> $<$<BOOL:${UNIX}>:m>)
endfunction()

# ratrec_test(NAME PROGRAM [ARGUMENTS...] [PRINTS regex] [LABELS ...])
# It passes by its exit status or, with PRINTS, by its output.
function(ratrec_test name program)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "PRINTS" "LABELS")
  if(TARGET ${program} AND RATREC_TESTS)
    add_test(NAME ${name}
      COMMAND ${RATREC_TEST_LAUNCHER} ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:${program}> ${arg_UNPARSED_ARGUMENTS})
    set_tests_properties(${name} PROPERTIES
      LABELS "${arg_LABELS}" ENVIRONMENT_MODIFICATION "PATH=path_list_prepend:${ratrec_library_dir}")
    if(arg_PRINTS)
      set_tests_properties(${name} PROPERTIES
        PASS_REGULAR_EXPRESSION "${arg_PRINTS}" FAIL_REGULAR_EXPRESSION "Sanitizer|runtime error")
    endif()
  endif()
endfunction()

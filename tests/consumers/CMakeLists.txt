# A user's project. With RATREC_URL it fetches ratrec; otherwise it finds an installed one.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES C CXX Fortran)

if(RATREC_URL)
  include(FetchContent)
  FetchContent_Declare(ratrec GIT_REPOSITORY "${RATREC_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(ratrec)
else()
  find_package(ratrec 0.2 REQUIRED)
endif()

add_executable(use_shared minimal.c)
target_link_libraries(use_shared PRIVATE ratrec::ratrec)

add_executable(use_static main.cpp)
target_compile_features(use_static PRIVATE cxx_std_17)
target_link_libraries(use_static PRIVATE ratrec::static)

add_executable(use_fortran app/main.f90)
target_link_libraries(use_fortran PRIVATE ratrec::fortran)

# Runs Cargo, and defines ratrec::ratrec (shared) and ratrec::static on what it builds.

find_program(RATREC_CARGO cargo PATHS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" REQUIRED)

set(cargo_arguments --release --locked --lib --target-dir "${RATREC_CARGO_TARGET_DIR}")
if(NOT RATREC_SOLVE)
  list(APPEND cargo_arguments --no-default-features --features capi)
endif()
if(RATREC_RUST_TARGET)
  list(APPEND cargo_arguments --target ${RATREC_RUST_TARGET})
endif()
set(built "${RATREC_CARGO_TARGET_DIR}/${RATREC_RUST_TARGET}/release")
set(ratrec_library_dir "${PROJECT_BINARY_DIR}/lib")

# A release that breaks programs has a new minor version.
set(ratrec_release ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

# For each file: Cargo's name, then ours.
if(WIN32)
  set(ratrec_shared ratrec.dll)
  set(ratrec_system_libraries kernel32 ntdll userenv ws2_32 dbghelp)
  if(MSVC)
    set(ratrec_static ratrec_static.lib)
    set(ratrec_import ratrec.lib)
    set(copies ratrec.dll ${ratrec_shared} ratrec.lib ${ratrec_static} ratrec.dll.lib ${ratrec_import})
  else()
    set(ratrec_static libratrec.a)
    set(ratrec_import libratrec.dll.a)
    set(copies ratrec.dll ${ratrec_shared} libratrec.a ${ratrec_static} libratrec.dll.a ${ratrec_import})
  endif()
else()
  set(ratrec_static libratrec.a)
  if(APPLE)
    set(ratrec_shared libratrec.${PROJECT_VERSION}.dylib)
    set(ratrec_links libratrec.${ratrec_release}.dylib libratrec.dylib)
    set(ratrec_soname @rpath/libratrec.${ratrec_release}.dylib)
    set(ratrec_system_libraries m)
  else()
    set(ratrec_shared libratrec.so.${PROJECT_VERSION})
    set(ratrec_links libratrec.so.${ratrec_release} libratrec.so)
    set(ratrec_soname libratrec.so.${ratrec_release})
    set(ratrec_system_libraries pthread m ${CMAKE_DL_LIBS})
  endif()
  set(copies libratrec${CMAKE_SHARED_LIBRARY_SUFFIX} ${ratrec_shared} libratrec.a ${ratrec_static})
endif()

set(commands "")
set(products "")
while(copies)
  list(POP_FRONT copies from to)
  list(APPEND commands COMMAND ${CMAKE_COMMAND} -E copy_if_different "${built}/${from}" "${ratrec_library_dir}/${to}")
  list(APPEND products "${ratrec_library_dir}/${to}")
endwhile()
foreach(link IN LISTS ratrec_links)
  list(APPEND commands COMMAND ${CMAKE_COMMAND} -E create_symlink ${ratrec_shared} "${ratrec_library_dir}/${link}")
endforeach()

# Make's job server is closed to custom commands, and Cargo would warn about it.
add_custom_target(ratrec_cargo ALL
  COMMAND ${CMAKE_COMMAND} -E env --unset=MAKEFLAGS RATREC_SONAME=1 "${RATREC_CARGO}" build ${cargo_arguments}
  COMMAND ${CMAKE_COMMAND} -E make_directory "${ratrec_library_dir}"
  ${commands}
  BYPRODUCTS ${products}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)

include("${CMAKE_CURRENT_LIST_DIR}/ratrecTargets.cmake")
ratrec_import_targets(GLOBAL
  INCLUDE "${PROJECT_SOURCE_DIR}/include" "${PROJECT_SOURCE_DIR}/bindings/cpp"
  SHARED "${ratrec_library_dir}/${ratrec_shared}"
  IMPORT "${ratrec_library_dir}/${ratrec_import}"
  STATIC "${ratrec_library_dir}/${ratrec_static}"
  SONAME "${ratrec_soname}"
  SYSTEM ${ratrec_system_libraries})
add_dependencies(ratrec::ratrec ratrec_cargo)
add_dependencies(ratrec::static ratrec_cargo)

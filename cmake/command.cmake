# Has Cargo build the command, which carries the library, and installs it.

# Its own directory, or its build of the library, which has no C exports, would overwrite ours.
set(command_dir "${RATREC_CARGO_TARGET_DIR}/command")
set(command_arguments --release --locked --manifest-path cli/Cargo.toml --target-dir "${command_dir}")
if(RATREC_RUST_TARGET)
  list(APPEND command_arguments --target ${RATREC_RUST_TARGET})
endif()
set(command_name "ratrec${CMAKE_EXECUTABLE_SUFFIX}")

add_custom_target(ratrec_command ALL
  COMMAND ${CMAKE_COMMAND} -E env --unset=MAKEFLAGS "${RATREC_CARGO}" build ${command_arguments}
  COMMAND ${CMAKE_COMMAND} -E make_directory "${PROJECT_BINARY_DIR}/bin"
  COMMAND ${CMAKE_COMMAND} -E copy_if_different
    "${command_dir}/${RATREC_RUST_TARGET}/release/${command_name}" "${PROJECT_BINARY_DIR}/bin"
  BYPRODUCTS "${PROJECT_BINARY_DIR}/bin/${command_name}"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)
add_dependencies(ratrec_command ratrec_cargo)
install(PROGRAMS "${PROJECT_BINARY_DIR}/bin/${command_name}" TYPE BIN)

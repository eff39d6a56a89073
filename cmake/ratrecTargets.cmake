# Defines the imported targets, for a build tree or for an installed prefix.
function(ratrec_import_targets)
  cmake_parse_arguments(PARSE_ARGV 0 arg "GLOBAL" "SHARED;IMPORT;STATIC;SONAME" "INCLUDE;SYSTEM")
  set(scope "")
  if(arg_GLOBAL)
    set(scope GLOBAL)
  endif()

  add_library(ratrec::ratrec SHARED IMPORTED ${scope})
  set_target_properties(ratrec::ratrec PROPERTIES
    IMPORTED_LOCATION "${arg_SHARED}"
    INTERFACE_INCLUDE_DIRECTORIES "${arg_INCLUDE}")
  if(WIN32)
    set_target_properties(ratrec::ratrec PROPERTIES IMPORTED_IMPLIB "${arg_IMPORT}")
  else()
    set_target_properties(ratrec::ratrec PROPERTIES IMPORTED_SONAME "${arg_SONAME}")
  endif()

  add_library(ratrec::static STATIC IMPORTED ${scope})
  set_target_properties(ratrec::static PROPERTIES
    IMPORTED_LOCATION "${arg_STATIC}"
    INTERFACE_INCLUDE_DIRECTORIES "${arg_INCLUDE}"
    INTERFACE_LINK_LIBRARIES "${arg_SYSTEM}")
endfunction()

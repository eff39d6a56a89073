# gp itself provides PARI's symbols when it loads the plugin.
find_path(RATREC_PARI_INCLUDE pari/pari.h REQUIRED)
add_library(ratrec_gp MODULE algebraic.c answers.c convert.c expressions.c guess.c lists.c matrices.c optimum.c plugin.c
  polynomials.c proofs.c recover.c session.c)
set_target_properties(ratrec_gp PROPERTIES PREFIX "" C_STANDARD 11)
target_include_directories(ratrec_gp SYSTEM PRIVATE "${RATREC_PARI_INCLUDE}")
target_link_libraries(ratrec_gp PRIVATE ratrec::static)
if(APPLE)
  target_link_options(ratrec_gp PRIVATE LINKER:-undefined,dynamic_lookup "LINKER:-exported_symbol,_ratrec_*")
elseif(WIN32)
  find_library(RATREC_PARI_LIBRARY pari REQUIRED)
  target_link_libraries(ratrec_gp PRIVATE "${RATREC_PARI_LIBRARY}")
else()
  # Otherwise the plugin would export Rust's runtime.
  target_link_options(ratrec_gp PRIVATE LINKER:--exclude-libs,ALL,--gc-sections)
endif()
set_target_properties(ratrec_gp PROPERTIES C_VISIBILITY_PRESET hidden)
install(TARGETS ratrec_gp LIBRARY DESTINATION "${CMAKE_INSTALL_LIBDIR}")

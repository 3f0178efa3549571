# Defines the same targets for find_package and for FetchContent:
#
#   aweno::aweno    the static library and the header
#   aweno::shared   the shared library and the header
#   aweno::fortran  the module, built by the project's own compiler, and aweno::aweno
#
# The last exists only if Fortran is enabled, so a C project needs no Fortran compiler.
function(aweno_define_targets lib_dir include_dir)
  get_filename_component(lib_dir "${lib_dir}" REALPATH)
  get_filename_component(include_dir "${include_dir}" REALPATH)

  if(NOT TARGET aweno::aweno)
    add_library(aweno::aweno STATIC IMPORTED GLOBAL)
    add_library(aweno::shared SHARED IMPORTED GLOBAL)
    set_target_properties(aweno::aweno PROPERTIES IMPORTED_LOCATION "${lib_dir}/libaweno.a")
    set_target_properties(aweno::shared PROPERTIES
      IMPORTED_LOCATION "${lib_dir}/libaweno.so.0" IMPORTED_SONAME libaweno.so.0)
    set_target_properties(aweno::aweno aweno::shared PROPERTIES
      INTERFACE_INCLUDE_DIRECTORIES "${include_dir}")
  endif()

  if(CMAKE_Fortran_COMPILER_LOADED AND NOT TARGET aweno::fortran)
    set(modules "${CMAKE_CURRENT_BINARY_DIR}/aweno-modules")
    file(MAKE_DIRECTORY "${modules}")
    add_library(aweno_fortran STATIC EXCLUDE_FROM_ALL "${include_dir}/aweno.f90")
    set_target_properties(aweno_fortran PROPERTIES
      Fortran_FORMAT FREE Fortran_MODULE_DIRECTORY "${modules}" POSITION_INDEPENDENT_CODE ON)
    target_include_directories(aweno_fortran INTERFACE "${modules}")
    target_link_libraries(aweno_fortran PUBLIC aweno::aweno)

    # Imported rather than an alias, so that a host can export its own targets that link to it.
    add_library(aweno::fortran INTERFACE IMPORTED GLOBAL)
    target_link_libraries(aweno::fortran INTERFACE aweno_fortran)
  endif()
endfunction()

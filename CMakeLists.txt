# Builds aweno through Cargo, for FetchContent and add_subdirectory. The targets are those of the
# installed package: see ffi/package/aweno-targets.cmake.
cmake_minimum_required(VERSION 3.16...3.25)
project(aweno LANGUAGES C)

find_program(AWENO_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" DOC "Rust's cargo")
if(NOT AWENO_CARGO)
  message(FATAL_ERROR "Building aweno needs Rust's cargo. Install it or set AWENO_CARGO. "
                      "Without Rust, unpack the tarball of `make dist` and use find_package(aweno).")
endif()
if(CMAKE_CROSSCOMPILING)
  message(FATAL_ERROR "This builds aweno for the machine that runs it. For another, see docs/linking.md.")
endif()

set(cargo_dir "${PROJECT_BINARY_DIR}/cargo")
set(archive "${cargo_dir}/release/libaweno_ffi.a")
set(lib_dir "${PROJECT_BINARY_DIR}/lib")

# Cargo alone knows whether its archive is stale. The build is optimised whatever the build type.
add_custom_target(aweno_cargo
  COMMAND "${AWENO_CARGO}" build --locked --release -p aweno-ffi --target-dir "${cargo_dir}"
  BYPRODUCTS "${archive}"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)
add_custom_command(
  OUTPUT "${lib_dir}/libaweno.a" "${lib_dir}/libaweno.so.0"
  COMMAND "${CMAKE_COMMAND}" -E env "AR=${CMAKE_AR}" "CC=${CMAKE_C_COMPILER}"
          "${PROJECT_SOURCE_DIR}/ffi/libraries.sh" "${archive}" "${lib_dir}"
  DEPENDS aweno_cargo "${archive}" ffi/libraries.sh
  VERBATIM)
add_custom_target(aweno_libraries ALL DEPENDS "${lib_dir}/libaweno.a")

include(ffi/package/aweno-targets.cmake)
aweno_define_targets("${lib_dir}" "${PROJECT_SOURCE_DIR}/include")
add_dependencies(aweno::aweno aweno_libraries)
add_dependencies(aweno::shared aweno_libraries)

if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  install(CODE "
    execute_process(RESULT_VARIABLE failed COMMAND
      [[${PROJECT_SOURCE_DIR}/ffi/package/install.sh]] [[${lib_dir}]] \"\${CMAKE_INSTALL_PREFIX}\" ${CMAKE_INSTALL_LIBDIR})
    if(failed)
      message(FATAL_ERROR \"Could not install aweno\")
    endif()")
endif()

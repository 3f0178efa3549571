# Builds aweno through Cargo, for FetchContent and add_subdirectory. The targets are those of the
# installed package: see ffi/package/aweno-targets.cmake.
cmake_minimum_required(VERSION 3.16...3.25)
project(aweno LANGUAGES C)

if(APPLE OR WIN32)
  message(FATAL_ERROR "On macOS and Windows, build aweno's static library with Cargo: see docs/linking.md.")
endif()
find_program(AWENO_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" DOC "Rust's cargo")
if(NOT AWENO_CARGO)
  message(FATAL_ERROR "Building aweno needs Rust's cargo. Install it or set AWENO_CARGO. "
                      "Without Rust, unpack the tarball of `make dist` and use find_package(aweno).")
endif()
if(CMAKE_CROSSCOMPILING)
  message(FATAL_ERROR "This builds aweno for the machine that runs it. For another, see docs/linking.md.")
endif()

set(lib_dir "${PROJECT_BINARY_DIR}/lib")

# CMake splits CC="ccache gcc" into a program and its arguments. The script takes them as shell text.
string(REPLACE "'" "'\\''" compiler "${CMAKE_C_COMPILER}")
set(compiler "'${compiler}' ${CMAKE_C_COMPILER_ARG1}")

# The script always runs, and leaves alone the libraries that come out the same. They are optimised
# whatever the build type.
add_custom_target(aweno_libraries ALL
  COMMAND "${CMAKE_COMMAND}" -E env "CARGO=${AWENO_CARGO}" "AR=${CMAKE_AR}" "CC=${compiler}"
          "${PROJECT_SOURCE_DIR}/ffi/build.sh" "${PROJECT_BINARY_DIR}/cargo" "${lib_dir}"
  BYPRODUCTS "${lib_dir}/libaweno.a" "${lib_dir}/libaweno.so.0"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)

include(ffi/package/aweno-targets.cmake)
aweno_define_targets("${lib_dir}" "${PROJECT_SOURCE_DIR}/include")
add_dependencies(aweno::aweno aweno_libraries)
add_dependencies(aweno::shared aweno_libraries)

if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  install(CODE "
    execute_process(RESULT_VARIABLE failed COMMAND
      [[${PROJECT_SOURCE_DIR}/ffi/package/install.sh]] [[${lib_dir}]] \"\${CMAKE_INSTALL_PREFIX}\" [[${CMAKE_INSTALL_LIBDIR}]])
    if(failed)
      message(FATAL_ERROR \"Could not install aweno\")
    endif()")
else()
  # An installed host that links aweno::shared cannot start without it.
  option(AWENO_INSTALL_SHARED "Install libaweno.so.0 with the host project" ON)
  if(AWENO_INSTALL_SHARED)
    install(PROGRAMS "${lib_dir}/libaweno.so.0" TYPE LIB)
  endif()
endif()

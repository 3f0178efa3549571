# A Fortran project that uses aweno: an installed one or, given -DAWENO_URL=..., one built from git.
cmake_minimum_required(VERSION 3.16)
project(sod LANGUAGES Fortran)

if(AWENO_URL)
  include(FetchContent)
  FetchContent_Declare(aweno GIT_REPOSITORY "${AWENO_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(aweno)
else()
  find_package(aweno 0.1 REQUIRED)
endif()

add_executable(sod sod.f90)
target_link_libraries(sod PRIVATE aweno::fortran)

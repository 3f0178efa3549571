# A host that links the shared library, from AWENO_SOURCE or else installed, and installs itself.
cmake_minimum_required(VERSION 3.16)
project(host LANGUAGES C)

if(AWENO_SOURCE)
  add_subdirectory("${AWENO_SOURCE}" aweno)
else()
  find_package(aweno REQUIRED)
endif()

add_executable(version ../project/version.c)
target_link_libraries(version PRIVATE aweno::shared)
set_target_properties(version PROPERTIES INSTALL_RPATH "$ORIGIN/../lib")
install(TARGETS version)

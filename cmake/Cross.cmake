# The toolchain file of the presets that compile for another system. Their libraries come from
# CMAKE_FIND_ROOT_PATH alone, but header-only ones suit any system, so those are borrowed.

set(borrowed ${CMAKE_BINARY_DIR}/borrowed)
file(MAKE_DIRECTORY ${borrowed}/include)
foreach(folder boost CLI fmt nlohmann)
  file(CREATE_LINK /usr/include/${folder} ${borrowed}/include/${folder} SYMBOLIC)
endforeach()
list(APPEND CMAKE_FIND_ROOT_PATH ${borrowed})

set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)

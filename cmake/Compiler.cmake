# The language, warnings and build tools that every target shares.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_compile_options(
  -Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion -Wshadow -Wold-style-cast
  -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough
  # Designated initializers leave out the members that keep their defaults.
  -Wno-missing-field-initializers
  # GCC 12 sees overlapping copies in std::string's operator+ where there are none.
  $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
  # Fused multiply-adds would make seeded traces differ between processors.
  -ffp-contract=off
  -fno-semantic-interposition)

set(CLOCKHAND_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")
if(CLOCKHAND_SANITIZE)
  add_compile_options(-fsanitize=${CLOCKHAND_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -g1 -O1)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${CLOCKHAND_SANITIZE})
endif()

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # The base directory lets checkouts share one cache; the sloppiness admits precompiled headers.
  set(CMAKE_CXX_COMPILER_LAUNCHER
      ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1
      CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE})
endif()

find_program(MOLD mold)
if(MOLD)
  add_link_options(-fuse-ld=mold)
endif()

# Parsing these is most of the time that a small file takes. The strict preset does without them,
# so it also finds missing includes.
set(standard_headers <algorithm> <any> <filesystem> <functional> <map> <memory> <mutex> <optional>
                     <span> <string> <thread> <vector> <fmt/core.h>)
set(qt_headers <QAction> <QApplication> <QBoxLayout> <QLabel> <QPainter> <QWidget> <QtEvents>)

# Sets `variable` to the sources and headers in and below `folder`.
function(clockhand_sources variable folder)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
  set(${variable} ${found} PARENT_SCOPE)
endfunction()

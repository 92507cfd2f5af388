# The language, warnings and build tools that every target shares.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT EMSCRIPTEN)
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
endif()
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(MSVC)
  add_compile_options(
    /utf-8 /permissive- /Zc:__cplusplus /bigobj /W3
    /wd5030  # It passes over [[gnu::flatten]], which is only a hint.
    /fp:precise)
  add_compile_definitions(_CRT_SECURE_NO_WARNINGS)
else()
  add_compile_options(
    -Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion -Wshadow -Wold-style-cast
    -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough
    # Designated initializers leave out the members that keep their defaults.
    -Wno-missing-field-initializers
    # GCC 12 sees overlapping copies in std::string's operator+ where there are none.
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
    # Fused multiply-adds would make seeded traces differ between processors.
    -ffp-contract=off)
endif()

if(WIN32)
  add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN _WIN32_WINNT=0x0A00)
elseif(EMSCRIPTEN)
  add_compile_options(-msimd128 -msse2)  # Emscripten turns SSE2 into WebAssembly's vectors.
elseif(NOT APPLE)
  add_compile_options(-fno-semantic-interposition)
endif()
if(MINGW)
  add_compile_options(-Wa,-mbig-obj)
endif()

# libc++ before version 20 counts std::jthread as experimental.
if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
  include(CheckCXXSymbolExists)
  check_cxx_symbol_exists(__cpp_lib_jthread version HAS_JTHREAD)
  if(NOT HAS_JTHREAD)
    add_compile_options(-fexperimental-library)
  endif()
endif()

set(CLOCKHAND_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")
if(CLOCKHAND_SANITIZE)
  add_compile_options(-fsanitize=${CLOCKHAND_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -g1 -O1 -UNDEBUG)
  add_compile_definitions(_GLIBCXX_ASSERTIONS QT_FORCE_ASSERTS)
  add_link_options(-fsanitize=${CLOCKHAND_SANITIZE})
endif()

find_program(CCACHE ccache)
if(CCACHE AND NOT MSVC AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # The base directory lets checkouts share one cache; the sloppiness admits precompiled headers.
  set(CMAKE_CXX_COMPILER_LAUNCHER
      ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1
      CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE})
endif()

option(CLOCKHAND_KEEP_WARNINGS "Keep the compiler's warnings for ./dev lint" OFF)
if(CLOCKHAND_KEEP_WARNINGS AND CMAKE_HOST_UNIX)
  list(PREPEND CMAKE_CXX_COMPILER_LAUNCHER sh ${CMAKE_CURRENT_LIST_DIR}/keep_warnings)
endif()

find_program(MOLD mold)
if(MOLD AND CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT CMAKE_CROSSCOMPILING)
  add_link_options(-fuse-ld=mold)
endif()

# Parsing these is most of the time that a small file takes.
set(standard_headers <algorithm> <any> <filesystem> <functional> <map> <memory> <mutex> <optional>
                     <span> <string> <thread> <vector> <fmt/format.h>)
set(qt_headers <QAction> <QApplication> <QBoxLayout> <QLabel> <QPainter> <QWidget> <QtEvents>)

# For code that is not worth the time that full optimisation takes to compile.
function(clockhand_optimise_lightly target)
  if(EMSCRIPTEN)
    target_compile_options(${target} PRIVATE -Oz)  # Every visitor downloads it.
  elseif(NOT MSVC AND NOT CMAKE_BUILD_TYPE STREQUAL Debug)
    target_compile_options(${target} PRIVATE -O1)
  endif()
endfunction()

# Sets `variable` to the sources and headers in and below `folder`, less those for another
# operating system.
function(clockhand_sources variable folder)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
  if(WIN32)
    list(FILTER found EXCLUDE REGEX "/core/system/posix/")
  else()
    list(FILTER found EXCLUDE REGEX "/core/system/windows/")
  endif()
  if(EMSCRIPTEN)
    list(FILTER found EXCLUDE REGEX "/ui/system/desktop/")
  else()
    list(FILTER found EXCLUDE REGEX "/ui/system/web/")
  endif()
  set(${variable} ${found} PARENT_SCOPE)
endfunction()

# Under the sanitizers each folder is compiled as one file, which takes less than half the time. So
# two sources in one folder must not give different things the same private name.
function(clockhand_join_folders target)
  if(NOT CLOCKHAND_SANITIZE)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  target_compile_options(${target} PRIVATE -Wno-shadow)  # It would see the other sources' names.
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  # All policies use the same names for the lines of their rules.
  list(FILTER sources EXCLUDE REGEX "/core/policy/[^/]+$")
  foreach(source ${sources})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

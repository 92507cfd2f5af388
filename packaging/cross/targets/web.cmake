include(/usr/share/emscripten/cmake/Modules/Platform/Emscripten.cmake)
# All code in one program must agree on threads, and on how exceptions and longjmp unwind.
foreach(language C CXX)
  set(CMAKE_${language}_FLAGS_INIT "-pthread -fwasm-exceptions")
endforeach()
list(APPEND CMAKE_FIND_ROOT_PATH /cache/web)
set(ENV{PKG_CONFIG_PATH} /cache/web/lib/pkgconfig)  # Emscripten overwrites PKG_CONFIG_LIBDIR.
set(CMAKE_DISABLE_FIND_PACKAGE_PlatformGraphics ON)  # Qt would warn that this is missing.
include(${CMAKE_CURRENT_LIST_DIR}/../only_target_libraries.cmake)

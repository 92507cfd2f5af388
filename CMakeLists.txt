cmake_minimum_required(VERSION 3.25)
project(Clockhand VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "See how cache and page replacement works"
        HOMEPAGE_URL "")  # Of the browser version. The desktop's links start with it.

option(CLOCKHAND_WINDOW "Build the window and the pictures; off builds the commands without Qt" ON)
option(CLOCKHAND_TESTS "Build the tests and benchmarks" ON)

include(cmake/Compiler.cmake)

add_subdirectory(core)
if(CLOCKHAND_WINDOW)
  if(CMAKE_CROSSCOMPILING)
    # Debian's patches turn this on, and then a static Qt brings none of its plug-ins.
    set(QT_SKIP_AUTO_PLUGIN_INCLUSION OFF)
  endif()
  find_package(Qt6 6.4 REQUIRED COMPONENTS Charts Svg Widgets)
  add_subdirectory(ui)
endif()
add_subdirectory(app)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_CROSSCOMPILING)
  include(cmake/Install.cmake)
endif()
if(CLOCKHAND_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pegtl 3 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(readers REQUIRED IMPORTED_TARGET libarchive libutf8proc libzstd uchardet)
find_package(ZLIB REQUIRED)
find_path(BOOST_HEADERS boost/unordered/unordered_flat_map.hpp REQUIRED)
find_package(Threads REQUIRED)

clockhand_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
list(FILTER sources EXCLUDE REGEX "/core/public/")
add_library(clockhand_core STATIC ${sources})
add_library(Clockhand::core ALIAS clockhand_core)
target_include_directories(clockhand_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_include_directories(clockhand_core SYSTEM PUBLIC ${BOOST_HEADERS})
target_compile_features(clockhand_core PUBLIC cxx_std_20)
clockhand_join_folders(clockhand_core)
target_precompile_headers(clockhand_core PRIVATE ${standard_headers})
target_link_libraries(clockhand_core
  PUBLIC fmt::fmt Threads::Threads
  PRIVATE nlohmann_json::nlohmann_json taocpp::pegtl PkgConfig::readers ZLIB::ZLIB)
if(NOT WIN32)  # Windows has code pages of its own.
  find_package(Iconv REQUIRED)
  target_link_libraries(clockhand_core PRIVATE Iconv::Iconv)
endif()

if(EMSCRIPTEN)
  return()
endif()

# What other programs link: the interface in public/, with the core and its libraries hidden inside.
add_library(clockhand_library SHARED public/core.cpp)
target_link_libraries(clockhand_library PRIVATE clockhand_core)
if(WIN32)
  set_target_properties(clockhand_library PROPERTIES PREFIX lib IMPORT_PREFIX lib)
elseif(NOT APPLE)
  target_link_options(clockhand_library PRIVATE LINKER:--exclude-libs,ALL)
endif()
target_compile_features(clockhand_library PUBLIC cxx_std_17)
set_target_properties(clockhand_library PROPERTIES
  OUTPUT_NAME clockhand EXPORT_NAME core VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

clockhand_header_library(fmt fmt::fmt fmt/format.h ${PROJECT_SOURCE_DIR}/cmake/fmt_library.cpp)
clockhand_header_library(nlohmann_json nlohmann_json::nlohmann_json nlohmann/json.hpp)
find_package(Threads REQUIRED)

clockhand_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
list(FILTER sources EXCLUDE REGEX "/core/public/")
add_library(clockhand_core STATIC ${sources})
add_library(Clockhand::core ALIAS clockhand_core)
target_include_directories(clockhand_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_compile_features(clockhand_core PUBLIC cxx_std_20)
clockhand_join_folders(clockhand_core)
target_precompile_headers(clockhand_core PRIVATE ${standard_headers})
target_link_libraries(clockhand_core
  PUBLIC fmt::fmt Threads::Threads
  PRIVATE nlohmann_json::nlohmann_json)
if(NOT WIN32)  # Windows has code pages of its own.
  find_package(Iconv REQUIRED)
  target_link_libraries(clockhand_core PRIVATE Iconv::Iconv)
endif()
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  set_source_files_properties(system/windows/utf8_paths.cpp PROPERTIES
                              COMPILE_DEFINITIONS CLOCKHAND_MEND_PATHS SKIP_PRECOMPILE_HEADERS ON)
  target_link_options(clockhand_core INTERFACE
                      LINKER:--wrap=_ZNKSt7codecvtIwciE5do_inERiPKcS3_RS3_PwS5_RS5_)
endif()

clockhand_optional_library(zlib zlib.h z "gzip files are refused")
clockhand_optional_library(zstd zstd.h zstd "zstd files are refused")
clockhand_optional_library(libarchive archive.h archive "xz, bzip2, zip and tar files are refused")
clockhand_optional_library(uchardet uchardet.h uchardet "fewer encodings are guessed")

find_package(absl CONFIG QUIET)
if(absl_FOUND)
  target_link_libraries(clockhand_core PUBLIC absl::flat_hash_map)
else()
  find_path(BOOST_HEADERS boost/unordered/unordered_flat_map.hpp)
  if(NOT BOOST_HEADERS)
    message(FATAL_ERROR "Clockhand needs Abseil, or the headers of Boost 1.81 or later.")
  endif()
  target_include_directories(clockhand_core SYSTEM PUBLIC ${BOOST_HEADERS})
  target_compile_definitions(clockhand_core PUBLIC CLOCKHAND_NO_ABSEIL)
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

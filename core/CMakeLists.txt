find_package(absl REQUIRED)
find_package(fmt REQUIRED)
find_package(Iconv REQUIRED)
find_package(LibArchive REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

clockhand_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
if(CLOCKHAND_SANITIZE MATCHES fuzzer)  # The fuzz target needs only the readers.
  list(FILTER sources INCLUDE REGEX "/core/(base|scenario|trace)/")
endif()
list(FILTER sources EXCLUDE REGEX "/core/public/")
add_library(clockhand_core STATIC ${sources})
add_library(Clockhand::core ALIAS clockhand_core)
target_include_directories(clockhand_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_compile_features(clockhand_core PUBLIC cxx_std_20)
target_precompile_headers(clockhand_core PRIVATE ${standard_headers})
target_link_libraries(clockhand_core
  PUBLIC fmt::fmt absl::flat_hash_map Threads::Threads
  PRIVATE Iconv::Iconv LibArchive::LibArchive nlohmann_json::nlohmann_json ZLIB::ZLIB)

# What other programs link: the interface in public/, with the core and its libraries hidden inside.
add_library(clockhand_library SHARED public/core.cpp)
target_link_libraries(clockhand_library PRIVATE clockhand_core)
target_link_options(clockhand_library PRIVATE LINKER:--exclude-libs,ALL)
target_compile_features(clockhand_library PUBLIC cxx_std_17)
set_target_properties(clockhand_library PROPERTIES
  OUTPUT_NAME clockhand EXPORT_NAME core VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

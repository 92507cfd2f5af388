find_package(CLI11 REQUIRED)

clockhand_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
list(FILTER sources EXCLUDE REGEX "/app/web/")
if(NOT CLOCKHAND_WINDOW OR EMSCRIPTEN)
  list(FILTER sources EXCLUDE REGEX "/app/(qt/[a-z_]+|commands/animate)\\.cpp$")
endif()
if(EMSCRIPTEN)
  include(web/targets.cmake)
  return()
endif()
add_executable(clockhand ${sources})
target_compile_definitions(clockhand PRIVATE CLOCKHAND_VERSION="${PROJECT_VERSION}")
clockhand_optimise_lightly(clockhand)  # The hot loops are all in the core.
if(CLOCKHAND_WINDOW)
  target_link_libraries(clockhand PRIVATE clockhand_ui CLI11::CLI11)
else()
  target_compile_definitions(clockhand PRIVATE CLOCKHAND_NO_QT)
  target_precompile_headers(clockhand PRIVATE ${standard_headers})
  target_link_libraries(clockhand PRIVATE Clockhand::core CLI11::CLI11)
endif()

# Whatever builds the program has built all that `cmake --install` needs.
if(NOT CMAKE_CROSSCOMPILING)
  add_dependencies(clockhand clockhand_library)
endif()

set(desktop ${PROJECT_SOURCE_DIR}/resources/desktop)
if(WIN32)
  enable_language(RC)
  configure_file(${desktop}/windows.rc.in clockhand.rc @ONLY)
  target_sources(clockhand PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/clockhand.rc)
  target_link_options(clockhand PRIVATE $<$<BOOL:${MSVC}>:/MANIFEST:NO>)  # The .rc file has one.
  if(CLOCKHAND_WINDOW)
    # A double click opens no console. The launcher is what a terminal starts.
    set_target_properties(clockhand PROPERTIES WIN32_EXECUTABLE ON qt_no_entrypoint ON)
    target_link_options(clockhand PRIVATE $<$<BOOL:${MSVC}>:/ENTRY:mainCRTStartup>)
    qt_add_resources(clockhand settings PREFIX /qt/etc BASE ${desktop} FILES ${desktop}/qt.conf)
    add_executable(launcher ${PROJECT_SOURCE_DIR}/packaging/windows/launcher.cpp)
    set_target_properties(launcher PROPERTIES OUTPUT_NAME clockhand SUFFIX .com PDB_NAME launcher)
    add_dependencies(clockhand launcher)
  endif()
elseif(APPLE AND CLOCKHAND_WINDOW)
  target_sources(clockhand PRIVATE ${desktop}/clockhand.icns)
  set_source_files_properties(${desktop}/clockhand.icns PROPERTIES MACOSX_PACKAGE_LOCATION Resources)
  configure_file(${desktop}/Info.plist.in Info.plist @ONLY)
  set_target_properties(clockhand PROPERTIES
    MACOSX_BUNDLE ON MACOSX_BUNDLE_INFO_PLIST ${CMAKE_CURRENT_BINARY_DIR}/Info.plist)
elseif(NOT CMAKE_CROSSCOMPILING)
  set_target_properties(clockhand PROPERTIES WRITES_ITS_MANUAL ON)
  add_custom_command(TARGET clockhand POST_BUILD VERBATIM
    BYPRODUCTS clockhand.1.gz clockhand.bash _clockhand
    COMMAND clockhand manual > clockhand.1
    COMMAND gzip --best --force --no-name clockhand.1
    COMMAND clockhand completion bash > clockhand.bash
    COMMAND clockhand completion zsh > _clockhand)
endif()

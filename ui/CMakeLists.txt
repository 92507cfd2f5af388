clockhand_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
add_library(clockhand_ui STATIC ${sources})
set_target_properties(clockhand_ui PROPERTIES AUTOMOC ON)
target_compile_definitions(clockhand_ui PUBLIC QT_NO_KEYWORDS)
set_source_files_properties(system/desktop/host.cpp PROPERTIES
  COMPILE_DEFINITIONS CLOCKHAND_HOMEPAGE="${PROJECT_HOMEPAGE_URL}" SKIP_PRECOMPILE_HEADERS ON)
if(CLOCKHAND_SANITIZE)
  target_compile_options(clockhand_ui PRIVATE -O0)  # The monkey's run is shorter than its build.
else()
  clockhand_optimise_lightly(clockhand_ui)  # The hot loops are all in the core.
endif()
clockhand_join_folders(clockhand_ui)
target_precompile_headers(clockhand_ui PRIVATE ${standard_headers} ${qt_headers})
target_link_libraries(clockhand_ui
  PUBLIC Clockhand::core Qt6::Widgets
  PRIVATE Qt6::Charts Qt6::Svg)

if(EMSCRIPTEN)
  target_link_libraries(clockhand_ui PRIVATE Qt6::GuiPrivate)  # To hand over a paste.
endif()

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB examples CONFIGURE_DEPENDS ${resources}/examples/*.clockhand)
qt_add_resources(clockhand_ui resources PREFIX / BASE ${resources}
                 FILES ${examples} ${resources}/clockhand.svg)

file(GLOB manual CONFIGURE_DEPENDS
     ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/docs/pictures/*.png)
qt_add_resources(clockhand_ui manual PREFIX / BASE ${PROJECT_SOURCE_DIR}
                 FILES ${manual} ${PROJECT_SOURCE_DIR}/README.md)

# Exported animations.
find_package(GIF REQUIRED)
target_link_libraries(clockhand_ui PRIVATE GIF::GIF)
file(GLOB page CONFIGURE_DEPENDS ${resources}/animation/*)
qt_add_resources(clockhand_ui animation PREFIX / BASE ${resources} FILES ${page})

find_path(DEJAVU_FONTS DejaVuSans.ttf PATHS /usr/share/fonts ~/Library/Fonts
          PATH_SUFFIXES truetype/dejavu dejavu TTF NO_CMAKE_FIND_ROOT_PATH REQUIRED)
set(fonts DejaVuSans.ttf DejaVuSans-Bold.ttf DejaVuSansMono.ttf DejaVuSansMono-Bold.ttf)
list(TRANSFORM fonts PREPEND ${DEJAVU_FONTS}/)
qt_add_resources(clockhand_ui fonts PREFIX /fonts BASE ${DEJAVU_FONTS} FILES ${fonts})

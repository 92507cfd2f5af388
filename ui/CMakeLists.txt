clockhand_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
add_library(clockhand_ui STATIC ${sources})
set_target_properties(clockhand_ui PROPERTIES AUTOMOC ON)
target_compile_definitions(clockhand_ui PUBLIC QT_NO_KEYWORDS)
target_compile_options(clockhand_ui PRIVATE -O1)  # The hot loops are all in the core.
target_precompile_headers(clockhand_ui PRIVATE ${standard_headers} ${qt_headers})
target_link_libraries(clockhand_ui
  PUBLIC Clockhand::core Qt6::Widgets
  PRIVATE Qt6::Charts Qt6::Svg)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB examples CONFIGURE_DEPENDS ${resources}/examples/*.clockhand)
qt_add_resources(clockhand_ui resources PREFIX / BASE ${resources}
                 FILES ${examples} ${resources}/clockhand.svg)

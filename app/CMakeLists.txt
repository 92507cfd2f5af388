find_package(CLI11 REQUIRED)

clockhand_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
add_executable(clockhand ${sources})
target_compile_definitions(clockhand PRIVATE CLOCKHAND_VERSION="${PROJECT_VERSION}")
target_compile_options(clockhand PRIVATE -O1)  # The hot loops are all in the core.
target_precompile_headers(clockhand PRIVATE ${standard_headers})
target_link_libraries(clockhand PRIVATE clockhand_ui CLI11::CLI11)

# Whatever builds the program has built all that `cmake --install` needs.
add_dependencies(clockhand clockhand_library)
add_custom_command(TARGET clockhand POST_BUILD VERBATIM
  BYPRODUCTS clockhand.1.gz clockhand.bash _clockhand
  COMMAND clockhand manual > clockhand.1
  COMMAND gzip --best --force --no-name clockhand.1
  COMMAND clockhand completion bash > clockhand.bash
  COMMAND clockhand completion zsh > _clockhand)

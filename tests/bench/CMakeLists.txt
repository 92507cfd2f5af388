find_package(benchmark REQUIRED)

add_executable(plain_lru plain_lru.cpp)

clockhand_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
list(FILTER sources EXCLUDE REGEX "/plain_lru\\.cpp$")
add_executable(bench ${sources})
add_dependencies(bench clockhand plain_lru)
target_compile_options(bench PRIVATE -O1)  # What it times is compiled elsewhere.
target_link_libraries(bench PRIVATE clockhand_ui test_support benchmark::benchmark)

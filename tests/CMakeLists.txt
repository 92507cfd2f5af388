find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# Test code is quicker to compile than to optimise.
add_compile_options(-O0)

clockhand_sources(sources support)
add_library(test_support STATIC ${sources})
target_link_libraries(test_support PUBLIC Clockhand::core GTest::gtest GTest::gmock rapidcheck)

clockhand_sources(sources core)
add_executable(core_tests ${sources})
target_link_libraries(core_tests PRIVATE test_support GTest::gtest_main)
gtest_discover_tests(core_tests DISCOVERY_MODE PRE_TEST)

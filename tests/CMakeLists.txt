find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

if(CLOCKHAND_WINDOW)
  add_subdirectory(bench)
endif()

# Test code is quicker to compile than to optimise.
add_compile_options(-O0)

clockhand_sources(sources support)
add_library(test_support STATIC ${sources})
target_link_libraries(test_support PUBLIC Clockhand::core GTest::gtest GTest::gmock rapidcheck)

clockhand_sources(sources core)
add_executable(core_tests ${sources})
target_link_libraries(core_tests PRIVATE test_support GTest::gtest_main)
clockhand_join_folders(core_tests)
target_precompile_headers(core_tests PRIVATE ${standard_headers} <gmock/gmock.h>)
gtest_discover_tests(core_tests DISCOVERY_MODE PRE_TEST)

# Every build compiles the fuzz target, so that it keeps up; only the fuzz preset can link it.
add_library(fuzz_target OBJECT fuzz/read_fuzzer.cpp)
target_link_libraries(fuzz_target PUBLIC Clockhand::core)
if(CLOCKHAND_SANITIZE MATCHES fuzzer)
  add_executable(read_fuzzer)
  target_link_libraries(read_fuzzer PRIVATE fuzz_target)
  target_link_options(read_fuzzer PRIVATE -fsanitize=fuzzer)
endif()

# Students' programs, for `clockhand check` to find fault with.
foreach(program student_cache student_lab student_sim)
  add_executable(${program} programs/${program}.cpp)
  target_compile_options(${program} PRIVATE -O1)
endforeach()

clockhand_sources(sources app)
add_executable(app_tests ${sources})
add_dependencies(app_tests student_cache student_lab student_sim clockhand)
if(CLOCKHAND_SANITIZE)
  set(example_flags -fsanitize=${CLOCKHAND_SANITIZE})
endif()
target_compile_definitions(app_tests PRIVATE
  CLOCKHAND_SOURCE="${PROJECT_SOURCE_DIR}" CLOCKHAND_BUILD="${PROJECT_BINARY_DIR}"
  CLOCKHAND_COMPILER="${CMAKE_CXX_COMPILER}" CLOCKHAND_EXAMPLE_FLAGS="${example_flags}")
target_include_directories(app_tests PRIVATE ${PROJECT_SOURCE_DIR}/core/public)
target_link_libraries(app_tests PRIVATE test_support clockhand_library GTest::gtest_main)
target_precompile_headers(app_tests PRIVATE ${standard_headers} <gmock/gmock.h>)
if(NOT CLOCKHAND_WINDOW)
  gtest_discover_tests(app_tests DISCOVERY_MODE PRE_TEST TEST_FILTER -Installation.*
                       PROPERTIES ENVIRONMENT CLOCKHAND_PARTIAL_BUILD=1)
  return()
endif()
gtest_discover_tests(app_tests DISCOVERY_MODE PRE_TEST)

find_package(Qt6 REQUIRED COMPONENTS Test Widgets)
clockhand_sources(sources ui)
if(CLOCKHAND_SANITIZE)  # Only the monkey runs under the sanitizers.
  list(FILTER sources INCLUDE REGEX "/tests/ui/(support/|window/monkey)")
endif()
add_executable(ui_tests ${sources})
target_link_libraries(ui_tests PRIVATE clockhand_ui test_support Qt6::Test)
target_precompile_headers(ui_tests PRIVATE ${standard_headers} ${qt_headers} <gmock/gmock.h> <QTest>)
gtest_discover_tests(ui_tests DISCOVERY_MODE PRE_TEST)

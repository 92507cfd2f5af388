# How libraries are found. docs/install.md lists them, and says what a build lacks without each.

# Makes `target` from the package, or else from its headers alone, as a cross build has them.
# Any further argument is a source that stands in for the package's library.
function(clockhand_header_library package target header)
  find_package(${package} CONFIG QUIET)
  if(TARGET ${target})
    return()
  endif()
  find_path(${package}_HEADERS ${header} REQUIRED)
  add_library(${target} INTERFACE IMPORTED GLOBAL)
  target_include_directories(${target} INTERFACE ${${package}_HEADERS})
  if(ARGN)
    add_library(${package}_compiled STATIC ${ARGN})
    target_include_directories(${package}_compiled SYSTEM PRIVATE ${${package}_HEADERS})
    target_link_libraries(${target} INTERFACE ${package}_compiled)
  endif()
endfunction()

# Links the core to a C library, if that is there. If not, the core is compiled with
# CLOCKHAND_NO_<NAME>, and without the library's file in trace/input/unpack.
function(clockhand_optional_library name header library loss)
  find_path(${name}_HEADERS ${header} PATH_SUFFIXES ${name})
  find_library(${name}_LIBRARY NAMES ${library} ${name})
  if(${name}_HEADERS AND ${name}_LIBRARY)
    target_include_directories(clockhand_core SYSTEM PRIVATE ${${name}_HEADERS})
    target_link_libraries(clockhand_core PRIVATE ${${name}_LIBRARY})
    return()
  endif()
  message(STATUS "Clockhand: ${name} was not found, so ${loss}.")
  string(TOUPPER ${name} macro)
  target_compile_definitions(clockhand_core PRIVATE CLOCKHAND_NO_${macro})
  get_target_property(sources clockhand_core SOURCES)
  list(FILTER sources EXCLUDE REGEX "/unpack/${name}\\.cpp$")
  set_target_properties(clockhand_core PROPERTIES SOURCES "${sources}")
endfunction()

# Builds the library NAME from the SOURCES in FOLDER, and installs it with each HEADER.
cmake_minimum_required(VERSION 3.25)
project(${NAME} LANGUAGES C)

foreach(files SOURCES HEADER)
  separate_arguments(${files})
  list(TRANSFORM ${files} PREPEND ${FOLDER}/)
endforeach()
add_library(${NAME} STATIC ${SOURCES})
install(TARGETS ${NAME})
install(FILES ${HEADER} TYPE INCLUDE)

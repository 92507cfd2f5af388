# What `cmake --install` installs, and the Debian package that holds it.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Clockhand)
install(TARGETS clockhand_library EXPORT Clockhand INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY core/public/clockhand TYPE INCLUDE)
install(EXPORT Clockhand NAMESPACE Clockhand:: FILE ClockhandConfig.cmake
        DESTINATION ${package_folder})
write_basic_package_version_file(ClockhandConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/ClockhandConfigVersion.cmake DESTINATION ${package_folder})

set(data ${CMAKE_INSTALL_DATADIR})
install(FILES README.md CHANGELOG.md DESTINATION ${data}/doc/clockhand OPTIONAL)
install(DIRECTORY docs DESTINATION ${data}/doc/clockhand PATTERN make EXCLUDE)

# These packages are compiled into the program, so nothing else brings their notices.
set(licences ${PROJECT_BINARY_DIR}/licences)
configure_file(resources/desktop/copyright ${licences}/clockhand.txt COPYONLY)
set(compiled_in libcli11-dev libfmt-dev nlohmann-json3-dev tao-pegtl-dev)
if(CLOCKHAND_WINDOW)
  list(APPEND compiled_in fonts-dejavu-core)
endif()
foreach(package ${compiled_in})
  if(EXISTS /usr/share/doc/${package}/copyright)
    configure_file(/usr/share/doc/${package}/copyright ${licences}/${package}.txt COPYONLY)
  endif()
endforeach()
install(DIRECTORY ${licences} DESTINATION ${data}/doc/clockhand PATTERN clockhand.txt EXCLUDE)
install(FILES resources/desktop/copyright DESTINATION ${data}/doc/clockhand)

install(TARGETS clockhand BUNDLE DESTINATION .)

get_target_property(has_manual clockhand WRITES_ITS_MANUAL)
if(has_manual)
  # app/CMakeLists.txt has the program write these.
  set(generated ${PROJECT_BINARY_DIR}/app)
  install(FILES ${generated}/clockhand.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${generated}/clockhand.bash DESTINATION ${data}/bash-completion/completions
          RENAME clockhand)
  # Debian's zsh looks in site-functions only under /usr/local.
  install(CODE "
    set(folder ${data}/zsh/site-functions)
    if(CMAKE_INSTALL_PREFIX MATCHES \"(^|/)usr/?$\")
      set(folder ${data}/zsh/vendor-completions)
    endif()
    file(INSTALL \"${generated}/_clockhand\" DESTINATION \"\${CMAKE_INSTALL_PREFIX}/\${folder}\")")
endif()

if(NOT CLOCKHAND_WINDOW)
  return()
endif()

if(WIN32)
  install(TARGETS launcher)
endif()
if(WIN32 OR APPLE)
  # Copies Qt and its plug-ins beside the program, with windeployqt or macdeployqt.
  find_package(Qt6 6.5 REQUIRED COMPONENTS Core)
  qt_generate_deploy_app_script(TARGET clockhand OUTPUT_SCRIPT deploy_qt)
  install(SCRIPT ${deploy_qt})
  return()
endif()

install(FILES resources/clockhand.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
install(FILES resources/desktop/clockhand.desktop DESTINATION ${data}/applications)
install(FILES resources/desktop/clockhand.metainfo.xml DESTINATION ${data}/metainfo
        RENAME app.clockhand.Clockhand.metainfo.xml)
install(FILES resources/desktop/scenario-type.xml DESTINATION ${data}/mime/packages
        RENAME clockhand.xml)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME clockhand)
set(CPACK_PACKAGE_CONTACT "The Clockhand project")
set(CPACK_PACKAGE_DESCRIPTION
"Clockhand steps through cache and page replacement policies with animation and
narration, reads the traces that courses and papers use, and exports tables
and charts for lab reports. Its commands work without a display.

The package also holds the core as a library for CMake projects.")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_OUTPUT_FILE_PREFIX ${PROJECT_SOURCE_DIR}/build/dist)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Loaded at run time, so no link shows them: Qt's platform and SVG plug-ins.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, libqt6svg6")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "qt6-wayland, fonts-noto-cjk")
include(CPack)

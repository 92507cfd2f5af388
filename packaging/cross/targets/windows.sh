packages=(g++-mingw-w64-x86-64-posix)
groups=(core window)
# Debian's source of Qt lacks the headers for tablets. Without Direct2D 1.1, Qt leaves out a second
# platform plug-in that Clockhand would not use.
qt_options=(-DFEATURE_tabletevent=OFF -DFEATURE_direct2d=ON -DFEATURE_direct2d1_1=OFF
  -DINPUT_opengl=no -DFEATURE_opengl=OFF)

packages=(emscripten fonts-wqy-microhei pigz)
groups=(core window)
# The last features are left out to make the download smaller.
qt_options=(-DQT_QMAKE_TARGET_MKSPEC=wasm-emscripten -DFEATURE_{thread,wasm_exceptions}=ON
  -DFEATURE_{calendarwidget,mdiarea,mimetype_database,textodfwriter,wizard}=OFF)
export EMSDK=/usr/share/emscripten # Qt asks Emscripten's own kit for its version.

# The two programs in WebAssembly. `sources` holds those of the commands without Qt.

add_compile_definitions(CLOCKHAND_VERSION="${PROJECT_VERSION}")
# Pointers above 2 GB would be negative in Qt's scripts.
add_link_options(-sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sSTACK_SIZE=5MB
                 -sDEFAULT_PTHREAD_STACK_SIZE=2MB -sWASM_BIGINT -Wno-pthreads-mem-growth)

# The window.
set(coroutine ${PROJECT_SOURCE_DIR}/ui/system/web/coroutine.js)
add_executable(clockhand web/main.cpp)
target_link_libraries(clockhand PRIVATE clockhand_ui)
set_target_properties(clockhand PROPERTIES LINK_DEPENDS ${coroutine})
target_link_options(clockhand PRIVATE
  -lembind --js-library=${coroutine} LINKER:--wrap=hb_buffer_add_utf16
  -sMODULARIZE -sEXPORT_NAME=createClockhand -sENVIRONMENT=web,worker -sDYNAMIC_EXECUTION=0
  -sINITIAL_MEMORY=64MB -sINVOKE_RUN=0
  -sTEXTDECODER=0  # That code names SharedArrayBuffer, which a page without threads lacks.
  -sEXPORTED_RUNTIME_METHODS=FS,JSEvents,UTF16ToString,callMain,specialHTMLTargets,stringToUTF16)

# The commands, for Node.js. Only the tests use them, to hold this core to the desktop's numbers.
add_executable(commands EXCLUDE_FROM_ALL ${sources})
target_compile_definitions(commands PRIVATE CLOCKHAND_NO_QT)
target_compile_options(commands PRIVATE -O1)
target_precompile_headers(commands PRIVATE ${standard_headers})
target_link_libraries(commands PRIVATE Clockhand::core CLI11::CLI11)
target_link_options(commands PRIVATE
  -O1 -sNODERAWFS -sPROXY_TO_PTHREAD -sEXIT_RUNTIME -sENVIRONMENT=node,worker
  -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0)  # It can start no programs.

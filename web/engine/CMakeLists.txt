# The program as WebAssembly. A linker takes platform.cpp before the portable platform's objects.
add_executable(engine entry.cpp platform.cpp split_words.cpp)
target_link_libraries(engine PRIVATE ctchain_cli)
target_link_options(
  engine PRIVATE -fwasm-exceptions --no-entry -sEXPORTED_FUNCTIONS=_runProgram
  -sEXPORTED_RUNTIME_METHODS=FS -sFORCE_FILESYSTEM -sMODULARIZE -sENVIRONMENT=web
  -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sINITIAL_MEMORY=48MB
  -sTOTAL_STACK=16MB
  # Optimising once more at this stage takes minutes, and gains little.
  -O1)

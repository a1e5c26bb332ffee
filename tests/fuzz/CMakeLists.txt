# libFuzzer's targets. `./dev fuzz` builds them with clang, and runs them.
foreach(reader text json formats)
  add_executable(fuzz_${reader} EXCLUDE_FROM_ALL ${reader}.cpp exercise.cpp)
  target_link_libraries(fuzz_${reader} PRIVATE ctchain_chain -fsanitize=fuzzer)
endforeach()

# One libFuzzer program for each parser. The `fuzz` preset instruments the library for them.
if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  message(FATAL_ERROR "THINAIR_FUZZ needs clang++; scripts/fuzz sets it up")
endif()

add_library(thinair_fuzzing OBJECT exercise.cpp)
thinair_configure(thinair_fuzzing)
target_link_libraries(thinair_fuzzing PUBLIC thinair_semantics)

foreach(parser IN ITEMS thin lisa c mrder es def)
  add_executable(fuzz_${parser} target.cpp)
  thinair_configure(fuzz_${parser})
  target_compile_definitions(fuzz_${parser} PRIVATE THINAIR_FUZZED=${parser})
  target_link_libraries(fuzz_${parser} PRIVATE thinair_fuzzing)
  target_link_options(fuzz_${parser} PRIVATE -fsanitize=fuzzer)
endforeach()

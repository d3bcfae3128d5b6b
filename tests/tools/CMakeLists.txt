# Each of these verifies its runs, and fails on any violation. None asserts a time.
add_test(NAME soak COMMAND anchorsim-bench soak --count 20)
add_test(NAME soak.small COMMAND anchorsim-bench soak --quick --count 540)
add_test(NAME soak.late COMMAND anchorsim-bench soak --quick --late --full --count 216)
add_test(NAME bench.peers COMMAND anchorsim-bench peers --repeats 1 --only "kiva-30-500-5.map kiva-1.")
foreach(name growth motion late checks studies paper)
  add_test(NAME bench.${name} COMMAND anchorsim-bench ${name} --quick --repeats 1)
endforeach()
add_test(NAME bench.tree COMMAND anchorsim-bench tree --quick)

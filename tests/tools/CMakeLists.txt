# Each of these verifies its runs, and fails on any violation. None asserts a time.
add_test(NAME soak COMMAND anchorsim-bench soak --count 20)
add_test(NAME soak.small COMMAND anchorsim-bench soak --quick --count 540)
add_test(NAME soak.late COMMAND anchorsim-bench soak --quick --late --full --count 216)
# Rare cases. In the first, two vehicles that are let off a charger early both come straight back.
# In the second, a demand is withdrawn in a decision that also goes ahead of pinned work. In the
# third, a cancelled demand's vehicle must keep to a route through a no_wait station. In the fourth,
# a demand is cancelled after its vehicle was re-timed to stop where it had meant to pass.
foreach(seed 2821 20702 72834 115555)
  add_test(NAME soak.seed_${seed}
           COMMAND anchorsim-bench soak --quick --late --full --count 1 --seed ${seed})
  set_tests_properties(soak.seed_${seed} PROPERTIES TIMEOUT 120)
endforeach()
# The first in the queue for two chargers cannot change places with either holder, and others can.
add_test(NAME soak.overtaken COMMAND anchorsim-bench soak --count 1 --seed 8001467)
# A vehicle could spend a wait turning to and fro beside a no_wait node, in a lane that then closes.
add_test(NAME soak.doorway COMMAND anchorsim-bench soak --full --count 1 --seed 11001168)
set_tests_properties(soak.overtaken soak.doorway PROPERTIES TIMEOUT 120)
add_test(NAME bench.peers COMMAND anchorsim-bench peers --repeats 1 --only "kiva-30-500-5.map kiva-1.")
foreach(name growth motion classes late checks studies paper)
  add_test(NAME bench.${name} COMMAND anchorsim-bench ${name} --quick --repeats 1)
endforeach()
add_test(NAME bench.tree COMMAND anchorsim-bench tree --quick)

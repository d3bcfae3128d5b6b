anchorsim_tests(slurm test_study_support)
set_tests_properties(slurm PROPERTIES LABELS slurm)

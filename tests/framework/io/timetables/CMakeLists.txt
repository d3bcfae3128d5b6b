anchorsim_tests(timetables anchorsim::io)

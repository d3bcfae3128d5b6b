anchorsim_tests(planner anchorsim::plugins anchorsim::verify rapidcheck)
add_test(NAME planner.room_order
         COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/room_order.sh ${PROJECT_SOURCE_DIR}/planner)

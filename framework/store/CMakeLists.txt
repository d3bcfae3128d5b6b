find_package(SQLite3 REQUIRED)
find_package(Threads REQUIRED)
anchorsim_room(store PUBLIC anchorsim::scenario anchorsim::metrics anchorsim::verify
               PRIVATE fmt::fmt SQLite::SQLite3 Threads::Threads)

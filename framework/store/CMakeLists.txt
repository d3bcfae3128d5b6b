find_package(SQLite3 REQUIRED)
anchorsim_room(store PUBLIC anchorsim::scenario anchorsim::metrics anchorsim::verify
               PRIVATE fmt::fmt SQLite::SQLite3)

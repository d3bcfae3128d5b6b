find_package(pugixml REQUIRED)
anchorsim_room(layouts PUBLIC anchorsim::files PRIVATE fmt::fmt pugixml::pugixml)

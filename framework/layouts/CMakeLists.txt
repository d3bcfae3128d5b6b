find_package(pugixml REQUIRED)
anchorsim_room(layouts PUBLIC anchorsim::files PRIVATE Boost::headers fmt::fmt pugixml::pugixml)

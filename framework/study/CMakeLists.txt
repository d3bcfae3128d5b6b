anchorsim_room(study PUBLIC anchorsim::run PRIVATE anchorsim::plugins fmt::fmt Boost::boost)
target_compile_definitions(anchorsim_study PRIVATE ANCHORSIM_VERSION="${PROJECT_VERSION}")

// Lets SQLite use a file that is already open. Its own way needs a name, and a log has none until
// it is whole, so that nothing is left behind when a run is killed.
#pragma once

namespace anchorsim {

/// The name of a SQLite file system in which a database's path is the number of a descriptor.
const char* descriptor_file_system();

}  // namespace anchorsim

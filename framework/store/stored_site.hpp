// The site's tables in a run database.
#pragma once

#include "anchorsim/framework/store/stored_list.hpp"
#include "anchorsim/models/layout.hpp"

namespace anchorsim {

void store_site(const Site& site, ListWriter& out);

/// Throws InputError if the tables are damaged.
void restore_site(Database& database, Site& site);

}  // namespace anchorsim

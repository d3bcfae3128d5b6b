// Groups of stations, as scenarios and layout files list them.
#pragma once

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/models/layout.hpp"

namespace anchorsim {

/// Adds the entries of a `groups` map to a layout from any source. A group never has a node's id.
/// It may share its name with an alias of a member, which stands for it where one node is needed.
void read_groups(const Yaml& groups, Layout& layout);

/// Leaves each group only the members that serve its end of a demand. One that is for both ends,
/// and has a member that is not, becomes two.
void split_groups(Layout& layout);

/// Makes one plain group of a name's two ends if the members' own `handles` say as much. It then
/// follows a change of those.
void join_groups(Layout& layout);

}  // namespace anchorsim

// A change that declares a field, a constant or a function, and uses it in one copy, is building something
// there. Its edit looks like a fix, but the other copies are seldom meant to follow.
#pragma once

#include <map>
#include <set>

#include "index/clones/fixes/fixes.hpp"

namespace clonewheel::clones {

/// The names that the project did not have, and that a change writes outside the functions that it had.
class NewNames {
public:
    NewNames(const Corpus& corpus, const Change& change, const std::map<FileId, std::vector<Edit>>& edits);

    [[nodiscard]] bool are_used_by(const Fix& fix) const;

private:
    void add(const TokenStream& code, TokenRange tokens);
    void remove_all_of(const TokenStream& code);

    std::set<std::string_view> names_;  ///< a member has no dot here, as where it is declared
};

}  // namespace clonewheel::clones

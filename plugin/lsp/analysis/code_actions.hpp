// A mark should come with a way to be rid of it: a bug is mended, a fix is carried to the other copies, and
// what is meant to stay is accepted. Mends are edits that the editor makes, so the user can undo them.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "plugin/lsp/analysis/marks.hpp"
#include "plugin/lsp/protocol/types.hpp"

namespace clonewheel::lsp {

struct ActionRequest {
    std::string uri;
    Range range;
    bool is_automatic = false;  ///< the editor asks by itself, to show a light bulb
};

/// The mends come first. `unfixed` are the copies that lack a fix of the function at the range.
[[nodiscard]] std::vector<CodeAction> actions_for(const ActionRequest& request, const Marks& marks,
                                                  std::span<const clones::Bug> unfixed);

}  // namespace clonewheel::lsp

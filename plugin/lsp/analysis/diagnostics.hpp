// A diagnostic has to make sense on one line at the edge of the editor, and must not bury the code that it is
// about. So it starts with what the user can act on, and marks only the first line of a copy.
#pragma once

#include <vector>

#include "plugin/lsp/analysis/marks.hpp"
#include "plugin/lsp/protocol/types.hpp"

namespace clonewheel::lsp {

[[nodiscard]] Diagnostic diagnostic_of(const Marks& marks, const MarkedCopy& copy);
[[nodiscard]] Diagnostic diagnostic_of(const Marks& marks, const MarkedBug& marked);

/// The bugs, and then the copies.
[[nodiscard]] std::vector<Diagnostic> diagnostics_in(const Marks& marks, FileId file);

}  // namespace clonewheel::lsp

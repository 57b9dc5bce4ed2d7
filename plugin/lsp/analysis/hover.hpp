// Whoever sees a copy marked wants to know next whether the other one could be used in its place. A hover
// answers that without leaving the file: where the other copies are, and how each differs from this one.
#pragma once

#include <optional>
#include <vector>

#include "plugin/lsp/analysis/marks.hpp"
#include "plugin/lsp/protocol/types.hpp"

namespace clonewheel::lsp {

/// Nothing outside a marked copy. The text is Markdown or plain.
[[nodiscard]] std::optional<Hover> hover_at(const Marks& marks, FileId file, Position position,
                                            bool as_markdown);

/// The other copies of the marked copy at a position.
[[nodiscard]] std::vector<Location> references_at(const Marks& marks, FileId file, Position position);

}  // namespace clonewheel::lsp

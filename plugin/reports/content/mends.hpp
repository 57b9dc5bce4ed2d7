// A bug is mended by another name or by a patch. A tool that offers the mend wants neither, but stretches of
// the file with their new text, so both are turned into those here.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "corpus/corpus.hpp"
#include "index/clones/types/bug.hpp"
#include "plugin/engine/edits/replace_text.hpp"

namespace clonewheel::reports {

using engine::Replacement;

/// The mend of a bug in its own file, in order. None if it is not known, or cannot be placed in the file.
[[nodiscard]] std::vector<Replacement> mend_of(const Corpus& corpus, const clones::Bug& bug);

/// The changes that a unified diff of one file makes. None if it changes a last line that has no line end,
/// since whole lines cannot express that.
[[nodiscard]] std::vector<Replacement> replacements_in(std::string_view patch);

/// A patch that is safe on a terminal. It keeps the CR of a CRLF, without which it would not apply.
[[nodiscard]] std::string printable_patch(std::string_view patch);

}  // namespace clonewheel::reports

// The tokenizer's version is raised by hand, once for a release. It says nothing of the builds between two
// releases, or of a user's languages. A cache that outlives the run needs something that cannot be forgotten.
#pragma once

#include <cstdint>

namespace clonewheel::parsers {

/// A hash of all that decides how a text is parsed: this build of the program, and the data file and the
/// compiled grammar of each language that is loaded now. Throws IoError.
[[nodiscard]] std::uint64_t parser_fingerprint();

}  // namespace clonewheel::parsers

// Positions are predicted from the sizes of names and literals, so the writer and the reader must agree on
// those exactly. Both therefore take them from a file's records with these functions.
#pragma once

#include <string_view>

#include "index/archive/manifest.hpp"
#include "index/archive/streams/block.hpp"

namespace clonewheel::archive {

/// Each throws CorruptData if the record has more than `most` items.
void read_names(std::string_view record, Kind kind, std::uint32_t most, NameTable& names,
                SpellingInfo& spellings);
void read_literals(std::string_view record, Kind kind, std::uint32_t most, SpellingInfo& spellings);

}  // namespace clonewheel::archive

// What a scan needs of a file's records in the names and literals streams. The writer works it out from the
// records too, so that both predict positions from the very same sizes.
#pragma once

#include <string_view>

#include "index/archive/manifest.hpp"
#include "index/archive/streams/block.hpp"

namespace clonewheel::archive {

/// Each throws CorruptData if the record has more than `most` items.
void read_names(std::string_view record, Kind kind, std::uint32_t most, NameTable& names, Words& words);
void read_literals(std::string_view record, Kind kind, std::uint32_t most, Words& words);

}  // namespace clonewheel::archive

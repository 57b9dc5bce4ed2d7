// Settings must name the cache folder without bringing in the code that reads it.
#pragma once

#include <cstdint>
#include <string>

namespace clonewheel::parsers {

struct CacheOptions {
    std::string folder;  ///< empty for none
    /// In bytes. The default holds several projects of a million lines, and is still quick for CI to restore.
    std::uint64_t size = std::uint64_t{256} << 20;

    friend bool operator==(const CacheOptions&, const CacheOptions&) = default;
};

}  // namespace clonewheel::parsers

// Unpacking must give back a file's exact bytes, but the other streams hold its decoded text. The difference
// is stored as a patch, line by line, rather than as the name of an encoding, so that it is exact for any
// bytes and depends on no table of code pages.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace clonewheel::archive {

/// A record of the originals stream. `text` is valid UTF-8.
[[nodiscard]] std::string make_patch(std::string_view text, std::string_view bytes);

/// Throws CorruptData unless the result has `size` bytes.
[[nodiscard]] std::string apply_patch(std::string_view text, std::string_view patch, std::size_t size);

}  // namespace clonewheel::archive

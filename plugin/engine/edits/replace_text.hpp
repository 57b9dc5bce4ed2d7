// Positions refer to a file's decoded text, which is UTF-8 with LF line ends. The file itself may be in any
// encoding, and a change to a few words of it must leave all its other bytes as they are.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "corpus/layout.hpp"

namespace clonewheel::engine {

struct Replacement {
    Extent old_text;  ///< empty for an insertion
    std::string new_text;

    friend bool operator==(const Replacement&, const Replacement&) = default;
};

/// A file's bytes after the replacements, which are in order and apart. New text gets the file's encoding,
/// and the line end of its place. `encoding` is as in files::Options. Throws UsageError that names `path` if
/// the result cannot be written in that encoding.
[[nodiscard]] std::string replace_text(std::string_view bytes, std::span<const Replacement> replacements,
                                       const std::string& path, std::string_view encoding = {});

}  // namespace clonewheel::engine

// A file that was moved is not new code. Git can tell moves in a working tree only by running the
// repository's filters, and only once they are staged. So they are found here, by a rule like git's: two
// files share half their text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace clonewheel::engine {

/// What is compared of a file: its name, and its lines without their order and indentation.
struct LineSet {
    LineSet(std::string file_name, std::string_view text);

    struct Line {
        std::uint64_t hash;
        std::size_t bytes;  ///< of all the lines with that hash
    };
    std::string name;
    std::vector<Line> lines;  ///< by hash
    std::size_t bytes = 0;
    std::uint64_t hash = 0;  ///< of the whole text
};

/// For each added file, the index of the removed one that it was, if any. A removed file becomes only one
/// other: the most similar, and of equally similar ones that with its name.
[[nodiscard]] std::vector<std::optional<std::size_t>> find_moves(std::span<const LineSet> added,
                                                                 std::span<const LineSet> removed);

}  // namespace clonewheel::engine

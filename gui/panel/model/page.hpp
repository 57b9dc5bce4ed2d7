// One file, ready to be drawn: its text, and each token with its colour. It needs no parser, so it can be
// made from an archive.
#pragma once

#include <QString>
#include <cstdint>
#include <vector>

#include "plugin/engine/workspace/workspace.hpp"

namespace clonewheel::gui {

/// What stands between tokens is a comment or an import, and has no piece.
enum class Syntax : std::uint8_t { Punctuation, Keyword, Name, Number, Text };
enum class Mark : std::uint8_t {
    None,
    Renamed,
    Value,
    Gap,
    Forgotten,
    Counterpart,  ///< what faces a forgotten rename
};

constexpr int kNone = -1;
constexpr int kTabColumns = 4;
/// The rest of a longer line is not drawn.
constexpr int kLongestLine = 2000;

/// A token. Offsets are into Page::text.
struct Piece {
    int begin = 0;
    int end = 0;
    int difference = kNone;  ///< an index into SideBySide::differences
    Syntax syntax = Syntax::Punctuation;
    Mark mark = Mark::None;
};

/// One file. Lines and rows count from 0.
struct Page {
    clones::Occurrence occurrence;
    QString problem;  ///< why there is no text, if there is none
    QString text;
    std::vector<int> line_starts;  ///< and one past the end of the text
    std::vector<Piece> pieces;     ///< by token
    std::vector<int> line_of_row;  ///< kNone where the other page has more lines
    std::vector<int> row_of_line;
    int first_line = 0;  ///< of the occurrence
    int last_line = 0;
    int columns = 0;  ///< of the widest line

    [[nodiscard]] int line_count() const { return static_cast<int>(line_starts.size()) - 1; }
    [[nodiscard]] int line_end(int line) const { return line_starts[line + 1] - 1; }
    [[nodiscard]] int line_at(int offset) const;
    /// The tokens that have a character between two offsets.
    [[nodiscard]] TokenRange tokens_in(int begin, int end) const;
};

/// A page with no marks and no rows yet.
[[nodiscard]] Page make_page(const engine::Workspace& workspace, const clones::Occurrence& occurrence);

}  // namespace clonewheel::gui

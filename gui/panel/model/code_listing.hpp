// The code view needs a file's text with the position and colour of each token. These come from the scan's
// tokens and not from a parser, so that a file from an archive looks like one from disk.
#pragma once

#include <QString>
#include <cstdint>
#include <vector>

#include "plugin/engine/workspace/workspace.hpp"

namespace clonewheel::gui {

/// Decides a token's colour. Comments and imports are not tokens, so they have no value here.
enum class Syntax : std::uint8_t { Punctuation, Keyword, Name, Number, Text };
enum class Mark : std::uint8_t {
    None,
    Renamed,
    Value,
    Gap,
    Bug,          ///< or a forgotten rename of a near miss
    Counterpart,  ///< what faces that
};

constexpr int kNone = -1;
constexpr int kTabColumns = 4;
/// The rest of a longer line is not drawn.
constexpr int kLongestLine = 2000;

/// A token as it is drawn. Offsets are into CodeListing::text.
struct StyledToken {
    int begin = 0;
    int end = 0;
    int difference = kNone;  ///< an index into SideBySide::differences
    Syntax syntax = Syntax::Punctuation;
    Mark mark = Mark::None;
};

/// One file, ready to be drawn. A row on the screen holds a line or is blank; both count from 0.
struct CodeListing {
    clones::Occurrence occurrence;
    QString problem;  ///< why there is no text, if there is none
    QString text;
    std::vector<int> line_starts;   ///< and one past the end of the text
    std::vector<int> line_numbers;  ///< by line, as a reader counts; kNone between the cells of a notebook
    std::vector<StyledToken> styled_tokens;  ///< by token
    std::vector<int> line_of_row;            ///< kNone where the other listing has more lines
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

/// A listing with no marks and no rows yet; make_side_by_side() adds those.
[[nodiscard]] CodeListing make_listing(const engine::Workspace& workspace,
                                       const clones::Occurrence& occurrence);

}  // namespace clonewheel::gui

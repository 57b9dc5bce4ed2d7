// Code is usually indented and aligned like the code above it. To predict from that, the positions model
// remembers the current line, the lines before it, and where the open units and brackets began.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "corpus/token_stream.hpp"

namespace clonewheel::archive {

/// A tab counts as one column, but code that is indented with tabs lines up as if it were this many. So
/// LayoutState also keeps "stops": what the columns would be on screen, counted from 0, if tabs were used.
inline constexpr std::uint32_t kTabSize = 8;

struct LayoutState {
    struct OpenUnit {
        std::uint32_t begin = 0;
        std::uint32_t end = UINT32_MAX;
        std::uint32_t key = 0;  ///< of its first token
        std::uint32_t anchor = 1;
        std::uint32_t child_indent = 0;  ///< of the last unit within it that began a line; 0 if none
        std::uint32_t child_step = 0;    ///< how many lines lay before that one
    };
    struct Bracket {
        std::uint32_t token = 0;
        std::uint32_t anchor = 1;
        std::uint32_t column = 0;  ///< just past it
        std::uint32_t stop = 0;
        std::uint32_t indent = 0;  ///< of the last line that began within it; 0 if none
    };
    /// The space before one of a line's first tokens. `from` is where it starts, counted from the indent.
    struct Gap {
        std::uint32_t from = 0;
        std::uint32_t width = 0;
    };
    static constexpr std::uint32_t kGapsKept = 16;

    Position end;  ///< of the last token
    std::uint32_t indent = 1;
    std::uint32_t indent_stop = 0;
    /// The indent of this line, or of the one on which the last bracket to close on this line opened.
    std::uint32_t anchor = 1;
    std::uint32_t ordinal = 0;  ///< how many gaps this line has had
    /// By ordinal: those of this line, and past them those of the lines above.
    std::array<Gap, kGapsKept> gaps{};

    std::vector<OpenUnit> open_units{OpenUnit{}};  ///< the first stands for the file
    std::vector<Bracket> brackets;
    std::uint32_t closed = 0;       ///< how many units end before the next token
    std::uint32_t closed_key = 0;   ///< of the outermost of them; 0 if none
    std::span<const Unit> opening;  ///< the units that begin with the next token

    [[nodiscard]] std::uint32_t end_stop() const {
        return indent_stop + end.column - std::min(indent, end.column);
    }

    [[nodiscard]] Gap& gap_above() { return gaps[std::min(ordinal, kGapsKept - 1)]; }
    void add_gap(std::uint32_t width) {
        gap_above() = {end.column - indent, width};
        ++ordinal;
    }

    /// The innermost open bracket, if it lies within the innermost unit.
    [[nodiscard]] Bracket* bracket() {
        return !brackets.empty() && brackets.back().token >= open_units.back().begin ? &brackets.back()
                                                                                     : nullptr;
    }

    /// Closes the units that end before `token`, and moves those that begin at it from `units` to `opening`.
    void before_token(std::uint32_t token, std::span<const Unit>& units) {
        closed = closed_key = 0;
        for (; open_units.back().end <= token; open_units.pop_back(), ++closed)
            closed_key = open_units.back().key;
        std::size_t count = 0;
        while (count < units.size() && units[count].tokens.begin == token) ++count;
        opening = units.first(count);
        units = units.subspan(count);
    }

    /// Call when `end` has moved past the token.
    void after_token(std::uint32_t token, std::uint32_t key, int nesting) {
        for (const Unit& unit : opening) open_units.push_back({token, unit.tokens.end, key, anchor});
        if (nesting == 0) return;
        if (nesting > 0) {
            brackets.push_back({token, anchor, end.column, end_stop()});
        } else if (!brackets.empty()) {
            anchor = brackets.back().anchor;
            brackets.pop_back();
        }
    }
};

}  // namespace clonewheel::archive

#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "plugin/engine/workspace/workspace.hpp"

namespace clonewheel::bench {

/// A token, and the text between it and the one before.
struct Word {
    std::string gap;
    std::string text;
    Token token;
    bool is_member = false;
    std::string tail;  ///< the optional commas and closing brackets after it, which are no tokens
};

/// A real function that stands on lines of its own.
struct Function {
    FileId file{};
    std::uint32_t first_line = 0;
    std::uint32_t last_line = 0;
    std::uint32_t code_lines = 0;
    std::string indent;
    std::vector<Word> words;
    /// The statements that fill one line and follow another statement or start a block, as ranges of `words`.
    std::vector<TokenRange> statements;

    /// Its lines, moved to `new_indent`.
    [[nodiscard]] std::string text(const std::string& new_indent) const;
};

/// Those of at least 50 tokens and 5 lines in the ASCII files of a corpus, in order.
[[nodiscard]] std::vector<Function> functions_of(const engine::Workspace& workspace);

/// The offset of each line, counting from 1, and then of the end.
[[nodiscard]] std::vector<std::size_t> line_starts(const std::string& text);

}  // namespace clonewheel::bench

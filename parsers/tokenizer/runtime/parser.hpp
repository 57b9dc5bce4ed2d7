// The runtime is C, and gives up by a status. This gives the tokenizer a C++ parser that throws, and sets the
// limits that keep one hostile file from stalling a scan.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <stop_token>
#include <string_view>

#include "parsers/tokenizer/runtime/runtime.h"

namespace clonewheel::parsers {

using Node = CwNode;

struct Tree {
    std::span<const Node> nodes;  ///< the root first; valid until the parser is used again
    std::uint32_t damage = 0;     ///< 0 without syntax errors; else the more, the worse
};

/// A step is an action of the parser, or about as much work in the lexer. A file may take
/// `kBaseSteps + kStepsPerByte * size` of them.
inline constexpr std::uint64_t kBaseSteps = 4'000'000;
inline constexpr std::uint64_t kStepsPerByte = 20;
inline constexpr std::uint64_t kMaxTreeBytes = std::uint64_t{3} << 29;

/// tree-sitter, with a limit on its work that does not depend on the clock.
class Parser {
public:
    Parser();

    /// Grants the steps for a file of `size` bytes, which may take several parses.
    void start_file(std::size_t size, std::stop_token stop);
    /// `origin` is added to the offsets of the nodes. Throws LimitExceeded and Cancelled.
    [[nodiscard]] Tree parse(const TSLanguage* grammar, std::string_view text, std::uint32_t origin = 0);
    /// Frees what a large file took.
    void end_file();

private:
    std::unique_ptr<CwRuntime, void (*)(CwRuntime*)> runtime_;
    std::uint64_t steps_left_ = 0;
    std::stop_token stop_;
};

}  // namespace clonewheel::parsers

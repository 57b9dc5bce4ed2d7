// The HTML report must show code without access to the sources, and yet stay small enough to open. So it
// carries a limited amount of code, and each part of a file only once, however many clone classes touch it.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "plugin/reports/content/report.hpp"

namespace clonewheel::reports {

/// Whole lines of a file that hold one or more occurrences, and a little context.
struct Excerpt {
    FileId file{};
    std::uint32_t first_line = 1;
    std::uint32_t first_token = 0;
    std::string_view text;
    /// Cuts `text` into runs. Each is a letter, and its length in code points unless that is 1:
    /// `k` keyword, `n` name, `m` member, `v` literal, `s` other symbol, `_` what lies between tokens.
    std::string runs;
};

/// How much code a report carries. The most important classes are served first.
inline constexpr std::uint64_t kMaxExcerptTokens = 4'000'000;
inline constexpr std::size_t kMaxExcerptsOfClass = 100;

/// Visits the excerpts in the order of the files. A file that has changed on disk has none.
void visit_excerpts(const Report& report, const std::function<void(const Excerpt&)>& visitor);

}  // namespace clonewheel::reports

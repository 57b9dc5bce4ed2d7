// Every format is written from the same three things: the code, the findings in it, and how much to say. They
// are passed as one value, so that all writers have the same signature.
#pragma once

#include <cstddef>
#include <optional>
#include <stop_token>
#include <string>

#include "index/clones/types/findings.hpp"
#include "plugin/engine/workspace/workspace.hpp"

namespace clonewheel::reports {

struct Options {
    bool color = false;   ///< text: use a terminal's colours
    bool brief = false;   ///< text: only the first classes and occurrences, as suits a terminal
    bool search = false;  ///< the findings are the matches of a snippet, and are worded so
    std::stop_token stop;
    std::optional<std::size_t> top;  ///< list only so many classes; those that are new go before the others
    bool in_detail = false;          ///< text: show the code of each class, and where its copies differ
    /// text: the paths and flags that a suggested command must repeat, each after a space and quoted
    std::string scan_words;
};

/// What a report is about.
struct Report {
    const engine::Workspace& workspace;
    const clones::Findings& findings;
    Options options;
    /// Set by write(), where `top` leaves classes out of `findings`.
    const clones::Findings* uncut = nullptr;

    /// What a summary counts.
    [[nodiscard]] const clones::Findings& all() const { return uncut != nullptr ? *uncut : findings; }
};

}  // namespace clonewheel::reports

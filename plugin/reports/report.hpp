// Findings in the formats that people and other tools read. A report is written piece by piece, and
// depends on the corpus and the findings alone: not on the clock, the machine or the threads.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <stop_token>
#include <string>
#include <string_view>

#include "index/clones/findings.hpp"
#include "plugin/engine/workspace.hpp"

namespace clonewheel::reports {

struct Options {
    bool color = false;   ///< text: use a terminal's colours
    bool brief = false;   ///< text: only the first classes and occurrences, as suits a terminal
    bool search = false;  ///< the findings are the matches of a snippet, and are worded so
    std::stop_token stop;
    std::optional<std::size_t> top;  ///< list only so many classes; those that are new go before the others
    bool in_detail = false;          ///< text: show the code of each class, and where its copies differ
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

class Output;

struct Format {
    std::string_view name;       ///< as in `--format`: "cpd-xml"
    std::string_view title;      ///< for people: "PMD CPD XML"
    std::string_view extension;  ///< without the dot
    void (*write)(const Report&, Output&);
};

/// The default, text, comes first.
[[nodiscard]] std::span<const Format> formats();

/// Throws UsageError that lists the formats.
[[nodiscard]] const Format& format_named(std::string_view name);

/// Takes the next piece of a report. What it throws ends the report.
using Sink = std::function<void(std::string_view bytes)>;

/// Throws Cancelled, and CorruptData if code is to be quoted from a damaged archive.
void write(const Report& report, const Format& format, const Sink& sink);

/// The same, and throws IoError. A regular file appears whole or not at all, in a folder that is made
/// if need be; a link is followed. "-" is standard output. A pipe that its reader closes is no error,
/// provided that the process ignores SIGPIPE.
void write_file(const Report& report, const Format& format, const std::string& path);

}  // namespace clonewheel::reports

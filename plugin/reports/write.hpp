// The command line, the panel and the C interface all write reports through here, so that they offer the same
// formats. A report is streamed, and depends on the corpus and the findings alone: not on the clock, the
// machine or the threads.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "plugin/reports/content/report.hpp"
#include "plugin/reports/output/output.hpp"

namespace clonewheel::reports {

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

/// Whether a file that starts with `head`, its first 4 KB, is a report by this release or an earlier one. An
/// empty list may be anything, so it counts only if the format of the `next` report writes such a list.
[[nodiscard]] bool is_report(std::string_view head, const Format& next);

/// Throws Cancelled, and CorruptData if code is to be quoted from a damaged archive.
void write(const Report& report, const Format& format, const Sink& sink);

/// The same, and throws IoError. A regular file appears whole or not at all, in a folder that is made
/// if need be; a link is followed. The file that `GITHUB_STEP_SUMMARY` names is appended to. "-" is standard
/// output. A pipe that its reader closes is no error, provided that the process ignores SIGPIPE.
void write_file(const Report& report, const Format& format, const std::string& path);

}  // namespace clonewheel::reports

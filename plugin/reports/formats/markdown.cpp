// A comment for a pull request. Whatever comes from the scanned files stands in code spans and fences,
// where it cannot be markup, a link or a mention.
#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "index/clones/syntax/function_names.hpp"
#include "plugin/reports/content/bug_listings.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/quotes.hpp"
#include "plugin/reports/content/values.hpp"
#include "plugin/reports/formats/writers.hpp"
#include "plugin/reports/output/escape.hpp"

namespace clonewheel::reports {
namespace {

/// How long a list may grow.
struct ListLimit {
    std::size_t items;
    std::size_t bytes;
};

// With the headings, these stay below the 65,536 characters that GitHub allows in a comment.
// What bugs take is taken from the classes.
constexpr ListLimit kBugLimit{.items = 20, .bytes = 30'000};
constexpr ListLimit kWarningLimit{.items = 20, .bytes = 10'000};
constexpr ListLimit kClassLimit{.items = 20, .bytes = 48'000};
constexpr ListLimit kSkippedLimit{.items = 20, .bytes = 5'000};
constexpr ListLimit kOccurrenceLimit{.items = 6, .bytes = 12'000};
constexpr ListLimit kMatchLimit{.items = 200, .bytes = 48'000};
constexpr std::size_t kQuotedLines = 15;
constexpr std::size_t kQuotedBytes = 2'000;
constexpr std::size_t kRenamingWidthInMarkdown = 80;

/// More backticks in a row than `text` has, and at least `least`.
std::string backticks_around(std::string_view text, std::size_t least) {
    std::size_t run = 0;
    for (const char byte : text) {
        run = byte == '`' ? run + 1 : 0;
        least = std::max(least, run + 1);
    }
    std::string backticks(least, '`');
    return backticks;
}

std::string code_span(std::string_view bytes) {
    const std::string text = printable(bytes);
    const std::string_view padding = text.starts_with('`') || text.ends_with('`') ? " " : "";
    return fmt::format("{0}{1}{2}{1}{0}", backticks_around(text, 1), padding, text);
}

/// `code` is safe on a terminal, and has no line end after it.
std::string fenced(std::string_view code, std::string_view language) {
    const bool plain_name =
        std::ranges::all_of(language, [](char byte) { return byte >= 'a' && byte <= 'z'; });
    return fmt::format("{0}{1}\n{2}\n{0}\n", backticks_around(code, 3), plain_name ? language : "", code);
}

/// The first lines of `code`, folded away.
std::string folded_code(std::string_view code, std::string_view language, std::string_view summary = "Code") {
    std::size_t length = 0;
    for (std::size_t line = 0; line < kQuotedLines && length < code.size(); ++line) {
        const std::size_t next = std::min(code.find('\n', length), code.size() - 1) + 1;
        if (next > kQuotedBytes) break;
        length = next;
    }
    if (length == 0) return "";
    const std::string text = printable_code(code.substr(0, length)) + (length < code.size() ? "…" : "");
    return fmt::format("\n<details><summary>{}</summary>\n\n{}\n</details>\n", summary,
                       fenced(text, language));
}

/// Lists as many of `items` as the limit allows, and then the number of the rest.
std::string list(const auto& items, ListLimit limit, std::string_view rest_prefix, const auto& describe) {
    std::string text;
    for (std::size_t at = 0; at < items.size(); ++at) {
        const std::string item = at < limit.items ? describe(items[at]) : "";
        if (at == limit.items || text.size() + item.size() > limit.bytes) {
            return fmt::format("{}{}and {} more\n", text, rest_prefix, with_commas(items.size() - at));
        }
        text += item;
    }
    return text;
}

class MarkdownReport {
public:
    MarkdownReport(const Report& report, Output& out)
        : report_(report),
          corpus_(report.workspace.corpus()),
          findings_(report.findings),
          functions_(corpus_),
          out_(out) {}

    void write() {
        if (report_.options.search) {
            matches();
        } else {
            const std::vector<const clones::CloneClass*> open = unaccepted_classes(findings_);
            const Warnings warnings = warnings_of(corpus_, report_.all());
            summary(warnings);
            const std::size_t taken = bugs(warnings.bugs);
            forgotten_renames(warnings.renames);
            classes(open, {.items = kClassLimit.items, .bytes = kClassLimit.bytes - taken});
        }
        skipped();
    }

private:
    void matches() {
        const auto& found = findings_.classes;
        const std::size_t count = found.empty() ? 0 : found.front().occurrences.size();
        out_.print("## Clonewheel: {}\n", counted(count, "match", "matches"));
        if (count > 0)
            out_.put("\n" + occurrences(found.front(), Values(report_, all_classes(findings_)), kMatchLimit));
    }

    void summary(const Warnings& warnings) {
        const clones::Summary& totals = findings_.summary;
        const std::size_t all = totals.classes;
        out_.print("## Clonewheel: {}\n\n", verdict_of(report_.all()));
        out_.print("{} of {} in {} are duplicated (**{:.1f}%**).", with_commas(totals.duplicated_lines),
                   counted(totals.lines, "line"), counted(totals.files, "file"), totals.percent());
        if (!findings_.changed_since.empty())
            out_.print(" {}", changes_note(findings_, code_span(findings_.changed_since)));
        if (const std::size_t accepted = count_accepted(report_.all()); accepted > 0)
            out_.print(" The baseline accepts {}.", counted(accepted, "class", "classes"));
        if (!warnings.accepted.empty())
            out_.print(" The baseline accepts {}.", counted(warnings.accepted.size(), "bug"));
        if (totals.roles[Role::Product].classes < all) {
            for (const Role role : kRoles) {
                if (totals.roles[role].classes > 0)
                    out_.print(" {}: {}.", title_of(role),
                               counted(totals.roles[role].classes, "class", "classes"));
            }
        }
        if (!corpus_.unread.empty()) out_.print(" {}", code_span(unread_note(corpus_)));
        out_.put("\n");
    }

    /// Returns how many bytes it has written.
    std::size_t bugs(std::span<const Warning> all) {
        if (all.empty()) return 0;
        const Report plain{report_.workspace, findings_, {.stop = report_.options.stop}};
        BugListings listings(plain, all.first(std::min(all.size(), kBugLimit.items)), BugListings::kFewLines);
        const std::string text =
            "\n### Bugs\n" + list(all, kBugLimit, "\n… ", [&](const Warning& bug) {
                std::string listing = listings.next();
                if (!listing.empty()) listing = "\n" + fenced(listing.substr(0, listing.size() - 1), "");
                return fmt::format("\n**{}, {}:** {}: {}. {} {}. Id {}\n{}{}", title_of(bug.rule),
                                   name_of(bug.confidence), label(bug.place), claim_of(bug, code_span),
                                   grounds_of(bug.rule), label(bug.original_place),
                                   code_span(short_id(bug.id)), listing,
                                   folded_code(bug.patch, "diff", "The edit for this copy"));
            });
        out_.put(text);
        return text.size();
    }

    void forgotten_renames(std::span<const Warning> renames) {
        if (renames.empty()) return;
        out_.put("\n### Forgotten renames\n\n");
        out_.put(list(renames, kWarningLimit, "- ", [&](const Warning& rename) {
            return fmt::format("- {}: {}; {} {}\n", label(rename.place), claim_of(rename, code_span),
                               lower_case(grounds_of(rename.rule)), label(rename.original));
        }));
    }

    void classes(const std::vector<const clones::CloneClass*>& open, ListLimit limit) {
        if (open.empty()) return;
        std::vector<Passage> firsts;
        for (std::size_t at = 0; at < std::min(open.size(), limit.items); ++at) {
            firsts.push_back(passage_of(corpus_, new_copies_first(*open[at]).front()));
        }
        const Values values(report_, std::span(open).first(firsts.size()));
        Quotes quotes(report_, std::move(firsts));
        std::size_t rank = 0;
        std::string_view last_heading;
        out_.put(list(open, limit, "\n… ", [&](const clones::CloneClass* clone) {
            const std::string_view heading =
                clone->is_new == false ? "\n### Older clones that the change touches\n" : "\n### Clones\n";
            return fmt::format(
                "{}\n**{}. {}**{}\n\n{}{}", std::exchange(last_heading, heading) == heading ? "" : heading,
                ++rank, title_of(corpus_, *clone),
                clone->role == Role::Product ? "" : fmt::format(" ({})", name_of(clone->role)),
                occurrences(*clone, values, kOccurrenceLimit),
                folded_code(quotes.next().value_or(Quote{}).lines, language_of(corpus_, *clone)));
        }));
    }

    [[nodiscard]] std::string occurrences(const clones::CloneClass& clone, const Values& values,
                                          ListLimit limit) {
        return list(new_copies_first(clone), limit, "- ", [&](const clones::Occurrence& copy) {
            const clones::Comparison comparison = compare_with_first(corpus_, clone, copy);
            std::string item = fmt::format("- {}{}, {}", clone.has_new(copy) ? "**New:** " : "", label(copy),
                                           counted(code_lines_of(corpus_, copy), "line"));
            if (const auto [function, holds_all] = functions_.of(copy); !function.empty())
                item += (holds_all ? " in " : ", starting in ") + code_span(function);
            std::string_view separator = ": ";
            for (const auto& pairs : {comparison.renames, values.differing(clone, copy, comparison)}) {
                if (!pairs.empty())
                    item.append(std::exchange(separator, "; "))
                        .append(code_span(renaming(pairs, kRenamingWidthInMarkdown)));
            }
            return item + "\n";
        });
    }

    [[nodiscard]] std::string label(const clones::Occurrence& copy) const {
        return code_span(label_of(corpus_, copy));
    }

    void skipped() {
        if (corpus_.skipped.empty()) return;
        const std::string files = list(corpus_.skipped, kSkippedLimit, "- ", [](const SkippedFile& file) {
            return fmt::format("- {}: {}\n", code_span(file.path), code_span(file.reason));
        });
        out_.print("\n<details><summary>{} skipped</summary>\n\n{}\n</details>\n",
                   counted(corpus_.skipped.size(), "file"), files);
    }

    const Report& report_;
    const Corpus& corpus_;
    const clones::Findings& findings_;
    clones::FunctionNames functions_;
    Output& out_;
};

}  // namespace

void write_markdown(const Report& report, Output& out) {
    MarkdownReport(report, out).write();
}

}  // namespace clonewheel::reports

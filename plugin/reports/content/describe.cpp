#include "plugin/reports/content/describe.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "base/text.hpp"
#include "index/clones/syntax/shape.hpp"
#include "plugin/reports/content/places.hpp"
#include "plugin/reports/content/warnings.hpp"

namespace clonewheel::reports {
namespace {

constexpr double kRoundingSlack = 1e-9;  // 0.7 is stored as a little less

int thousandths_alike(const clones::CloneClass& clone) {
    return static_cast<int>(std::floor(clone.similarity * 1000 + kRoundingSlack));
}

/// "from → to". Long ones that start alike are shown from just before where they part.
std::string replacement(clones::Rename pair, std::size_t width) {
    constexpr std::size_t kContext = 12;
    std::size_t alike = std::ranges::mismatch(pair.from, pair.to).in1 - pair.from.begin();
    if (std::max(pair.from.size(), pair.to.size()) <= width || alike < 2 * kContext) alike = kContext;
    std::size_t skipped = alike - kContext;
    while (skipped > 0 && (pair.from[skipped] & 0xc0) == 0x80) --skipped;
    return fmt::format("{0}{1} → {0}{2}", skipped > 0 ? "…" : "", abridged(pair.from.substr(skipped), width),
                       abridged(pair.to.substr(skipped), width));
}

}  // namespace

std::string hex_id(std::uint64_t id) {
    return fmt::format("{:016x}", id);
}

std::string short_id(std::uint64_t id) {
    constexpr std::size_t kDigits = 8;
    return hex_id(id).substr(0, kDigits);
}

std::string with_commas(std::uint64_t number) {
    std::string digits = std::to_string(number);
    for (std::size_t at = digits.size(); at > 3; at -= 3) digits.insert(at - 3, 1, ',');
    return digits;
}

std::string counted(std::uint64_t count, std::string_view one, std::string_view many) {
    if (count == 1) return fmt::format("1 {}", one);
    if (many.empty()) return fmt::format("{} {}s", with_commas(count), one);
    return fmt::format("{} {}", with_commas(count), many);
}

double similarity_of(const clones::CloneClass& clone) {
    return thousandths_alike(clone) / 1000.0;
}

std::string likeness(const clones::CloneClass& clone) {
    if (clone.kind != clones::Kind::NearMiss) return std::string(name_of(clone.kind));
    return fmt::format("{}% alike", thousandths_alike(clone) / 10);
}

std::string title_of(const Corpus& corpus, const clones::CloneClass& clone) {
    const bool keeps_names =
        clone.kind == clones::Kind::Renamed && clones::have_same_names(corpus, clone.occurrences);
    return fmt::format("{} of {}, {}; merging saves {}", counted(clone.occurrences.size(), "copy", "copies"),
                       counted(clone.tokens, "token"), keeps_names ? "other values" : likeness(clone),
                       counted(clone.saved_lines, "line"));
}

std::string_view title_of(Role role) {
    constexpr ByRole<std::string_view> kTitles{{"Product code", "Tests", "Generated code", "Vendored code"}};
    return kTitles[role];
}

std::vector<std::pair<std::string, std::uint32_t>> most_unread_first(const Corpus& corpus) {
    std::vector<std::pair<std::string, std::uint32_t>> unread(corpus.unread.begin(), corpus.unread.end());
    std::ranges::stable_sort(unread, std::greater(), [](const auto& entry) { return entry.second; });
    return unread;
}

std::string unread_note(const Corpus& corpus) {
    std::string kinds;
    for (const auto& [extension, files] : most_unread_first(corpus))
        kinds += fmt::format("{}{} .{}", kinds.empty() ? "" : ", ", with_commas(files), printable(extension));
    return kinds.empty() ? kinds : fmt::format("Files in languages that are not read: {}.", kinds);
}

std::string abridged(std::string_view code, std::size_t width) {
    std::string line;
    std::size_t characters = 0;
    for (const char byte : code) {
        const bool is_spacing = byte == ' ' || byte == '\t' || byte == '\n';
        if (is_spacing && line.ends_with(' ')) continue;
        if ((byte & 0xc0) != 0x80 && characters++ == width) return printable(line) + "…";
        line += is_spacing ? ' ' : byte;
    }
    return printable(line);
}

const std::string& language_of(const Corpus& corpus, const clones::CloneClass& clone) {
    return corpus.region_of(clone.occurrences.front()).language;
}

std::string source_of(const SourceFile& file) {
    return file.revision.empty() ? file.archive : "git:" + file.revision;
}

std::string source_note(const SourceFile& file) {
    const std::string source = source_of(file);
    return source.empty() ? "" : fmt::format(" (in {})", printable(source));
}

std::string label_of(const SourceFile& file) {
    return printable(file.path) + source_note(file);
}

std::string label_of(const Corpus& corpus, const Fragment& fragment) {
    const SourceFile& file = corpus[fragment.file];
    return fmt::format("{}:{}{}", printable(file.path),
                       line_label(file, extent_of(corpus, fragment).start.line), source_note(file));
}

std::string caption_of(const Corpus& corpus, const clones::CloneClass& clone,
                       const clones::Occurrence& occurrence, clones::FunctionNames& functions) {
    std::string text = fmt::format("to {}, {} of code", place_of(corpus, occurrence).end.line,
                                   counted(code_lines_of(corpus, occurrence), "line"));
    if (const auto [function, holds_all] = functions.of(occurrence); !function.empty())
        text += (holds_all ? " in " : ", starting in ") + printable(function);
    const Role role = role_of(corpus, occurrence);
    return role == clone.role ? text : fmt::format("{} ({})", text, name_of(role));
}

clones::Comparison compare_with_first(const Corpus& corpus, const clones::CloneClass& clone,
                                      const clones::Occurrence& occurrence) {
    const clones::Occurrence& first = clone.occurrences.front();
    if (occurrence == first || clone.kind == clones::Kind::Exact) return {};
    return clones::compare(corpus, first, occurrence);
}

Extent extent_of_gap(const Corpus& corpus, const clones::Occurrence& occurrence, TokenRange side) {
    const Layout& layout = corpus[occurrence.file].code().layout;
    if (!side.empty()) return layout.extent(side);
    const bool at_start = side.begin <= occurrence.tokens.begin;
    const Position place = at_start ? layout[occurrence.tokens.begin].start : layout[side.begin - 1].end;
    return {place, place};
}

std::string renaming(std::span<const clones::Rename> renames, std::size_t width) {
    // ".a → .b" is left out if "a → b" is also listed, since it would read as the same pair twice.
    const auto repeats_variable = [&](const clones::Rename& member) {
        return member.from.starts_with('.') && member.to.starts_with('.') &&
               std::ranges::any_of(renames, [&](const clones::Rename& other) {
                   return other.from == member.from.substr(1) && other.to == member.to.substr(1);
               });
    };
    std::string text;
    for (std::size_t shown = 0; shown < renames.size(); ++shown) {
        if (repeats_variable(renames[shown])) continue;
        const std::string next = replacement(renames[shown], width / 2);
        if (!text.empty() && text.size() + next.size() > width) {
            return fmt::format("{} and {} more", text, with_commas(renames.size() - shown));
        }
        text += text.empty() ? next : ", " + next;
    }
    return text;
}

std::string changes_note(const clones::Findings& findings, std::string_view revision) {
    if (findings.is_staged && findings.changed_since == "HEAD")
        return "Only clones that touch staged lines are counted.";
    return fmt::format("Only clones that touch lines changed since {} are counted.", revision);
}

std::size_t count_new(const clones::Findings& findings) {
    return std::ranges::count(findings.classes, true, &clones::CloneClass::is_new);
}

std::size_t count_accepted(const clones::Findings& findings) {
    return std::ranges::count(findings.classes, true, &clones::CloneClass::is_accepted);
}

std::string verdict_of(const clones::Findings& findings) {
    const bool is_judged = has_verdicts(findings) || !findings.changed_since.empty();
    const std::size_t count = is_judged ? count_new(findings) : findings.classes.size();
    const std::string noun = is_judged ? "new clone" : "clone";
    return (findings.bugs ? bug_count_of(findings) + ", " : "") +
           (count == 0 ? "no " + noun + "s" : counted(count, noun + " class", noun + " classes"));
}

std::vector<const clones::CloneClass*> all_classes(const clones::Findings& findings) {
    std::vector<const clones::CloneClass*> all;
    all.reserve(findings.classes.size());
    for (const clones::CloneClass& clone : findings.classes) all.push_back(&clone);
    return all;
}

std::vector<const clones::CloneClass*> unaccepted_classes(const clones::Findings& findings) {
    std::vector<const clones::CloneClass*> open;
    for (const clones::CloneClass& clone : findings.classes) {
        if (!clone.is_accepted) open.push_back(&clone);
    }
    std::ranges::stable_partition(open,
                                  [](const clones::CloneClass* clone) { return clone->is_new != false; });
    return open;
}

std::vector<clones::Occurrence> new_copies_first(const clones::CloneClass& clone) {
    std::vector<clones::Occurrence> copies = clone.new_copies;
    std::ranges::set_difference(clone.occurrences, clone.new_copies, std::back_inserter(copies));
    return copies;
}

}  // namespace clonewheel::reports

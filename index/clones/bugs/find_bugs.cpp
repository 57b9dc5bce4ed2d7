#include "index/clones/bugs/find_bugs.hpp"

#include <algorithm>
#include <bitset>
#include <optional>
#include <set>
#include <sstream>
#include <string_view>
#include <tuple>
#include <utility>

#include "index/clones/bugs/bug_id.hpp"
#include "index/clones/bugs/thresholds.hpp"
#include "index/clones/bugs/weights.hpp"

namespace clonewheel::clones {
namespace {

/// A cheap hash, by which most names of a project are passed over without comparing them.
std::size_t sketch_of(std::string_view name) {
    return name.empty() ? 0
                        : name.size() * 961 + static_cast<unsigned char>(name.back()) * std::size_t{31} +
                              static_cast<unsigned char>(name[name.size() / 2]);
}

/// Takes points from the suspects that expect a name which no file has.
void look_up_unknown_names(const Corpus& corpus, std::vector<Suspect>& suspects) {
    if (corpus.files.size() < kMinFilesOfProject) return;
    std::set<std::string, std::less<>> unknown;
    std::bitset<std::size_t{1} << 15> sketches;
    for (const Suspect& suspect : suspects) {
        if (!suspect.expects_unknown_name) continue;
        unknown.insert(suspect.bug.expected);
        sketches.set(sketch_of(suspect.bug.expected) % sketches.size());
    }
    for (const SourceFile& file : corpus.files) {
        const NameTable& names = file.code().names;
        for (std::uint32_t index = 0; index < names.size() && !unknown.empty(); ++index) {
            const std::string_view name = names[index].substr(names[index].starts_with('.') ? 1 : 0);
            if (!sketches[sketch_of(name) % sketches.size()]) continue;
            if (const auto known = unknown.find(name); known != unknown.end()) unknown.erase(known);
        }
    }
    for (Suspect& suspect : suspects) {
        if (suspect.expects_unknown_name && unknown.contains(suspect.bug.expected))
            suspect.points += weights::kExpectedNotInProject;
    }
}

/// The part of a line that an extent covers, if it starts there.
std::string part_of(std::string_view line, Extent extent) {
    std::string part;
    Position at{extent.start.line, 0};
    for (const char byte : line) {
        at.column += (byte & 0xc0) != 0x80 ? 1 : 0;
        if (extent.start <= at && at < extent.end) part += byte;
    }
    return part;
}

/// Tokens have no values, so repeated code is taken from the text, as far as its first line goes.
void quote_repetitions(const Corpus& corpus, std::vector<Suspect>& by_line, const TextOfFile& text_of) {
    std::optional<FileId> file;
    std::istringstream text;
    std::string line;
    std::uint32_t lines_read = 0;
    for (Suspect& suspect : by_line) {
        Bug& bug = suspect.bug;
        if (bug.rule != BugRule::Repeated) continue;
        if (std::exchange(file, bug.place.file) != bug.place.file) {
            text = std::istringstream(text_of(bug.place.file));
            lines_read = 0;
        }
        const Extent extent = extent_of(corpus, bug.place);
        for (; lines_read < extent.start.line; ++lines_read) std::getline(text, line);
        bug.found = text ? part_of(line, extent) : "";
    }
}

}  // namespace

std::vector<Bug> list_bugs(const Corpus& corpus, std::vector<Suspect> suspects, Confidence least,
                           const TextOfFile& text_of) {
    if (least == Confidence::Likely)
        std::erase_if(suspects, [](const Suspect& suspect) { return suspect.points < weights::kLikely; });
    look_up_unknown_names(corpus, suspects);
    const auto line = [&](const Suspect& suspect) {
        return std::pair(suspect.bug.place.file, extent_of(corpus, suspect.bug.place).start.line);
    };
    std::ranges::sort(suspects, {}, [&](const Suspect& suspect) {
        const Bug& bug = suspect.bug;
        return std::tuple(
            line(suspect), -suspect.points,
            std::tie(bug.place, bug.rule, bug.original_place, bug.expected, bug.copy, bug.original));
    });
    suspects.erase(std::ranges::unique(suspects, {}, line).begin(), suspects.end());
    for (Suspect& suspect : suspects) {
        // A bug in someone else's code is no reason to act today.
        const bool is_likely =
            suspect.points >= weights::kLikely && role_of(corpus, suspect.bug.place) != Role::Vendored;
        suspect.bug.confidence = is_likely ? Confidence::Likely : Confidence::Possible;
    }
    std::erase_if(suspects, [&](const Suspect& suspect) {
        return suspect.points < weights::kPossible || suspect.bug.confidence > least;
    });
    quote_repetitions(corpus, suspects, text_of);
    std::ranges::sort(suspects, {}, [&](const Suspect& suspect) {
        return std::tuple(suspect.bug.confidence, role_of(corpus, suspect.bug.place), -suspect.points,
                          suspect.bug.place);
    });
    std::vector<Bug> bugs;
    bugs.reserve(suspects.size());
    for (Suspect& suspect : suspects) bugs.push_back(std::move(suspect.bug));
    set_ids(corpus, bugs);
    return bugs;
}

}  // namespace clonewheel::clones

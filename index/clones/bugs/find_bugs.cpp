#include "index/clones/bugs/find_bugs.hpp"

#include <algorithm>
#include <iterator>
#include <optional>
#include <set>
#include <sstream>
#include <string_view>
#include <tuple>
#include <utility>

#include "base/parallel.hpp"
#include "base/sorted.hpp"
#include "index/clones/bugs/bug_id.hpp"
#include "index/clones/bugs/forgotten_renames.hpp"
#include "index/clones/bugs/repetitions.hpp"
#include "index/clones/bugs/thresholds.hpp"
#include "index/clones/bugs/weights.hpp"

namespace clonewheel::clones {
namespace {

/// Nobody pastes into a generated file.
bool may_have_bugs(const SourceFile& file) {
    return file.purpose == Purpose::Scanned && file.has_spellings() && file.role != Role::Generated;
}

/// The regions that the scope has a part of.
std::vector<Fragment> regions_to_read(const Search& search) {
    std::vector<Fragment> regions;
    for (const Fragment& stretch : search.scope.stretches()) {
        if (may_have_bugs(search.corpus[stretch.file]))
            regions.push_back({stretch.file, search.corpus.region_of(stretch).tokens});
    }
    sort_unique(regions);
    return regions;
}

void add_repetitions(const RegionCode& code, const Precedences& precedences, std::vector<Suspect>& found) {
    const Expressions expressions(code, precedences);
    std::vector<Repetition> repetitions;
    for (const auto add :
         {add_repeated_operands, add_repeated_branches, add_repeated_targets, add_repeated_variables})
        add(expressions, repetitions);
    for (const auto& [first, second, confidence, expected] : repetitions) {
        // Tests do odd things on purpose.
        const bool is_likely = confidence == Confidence::Likely && !code.is_test(second.begin);
        const Fragment place{code.file(), second};
        const Fragment original{code.file(), first};
        found.push_back({{.rule = BugRule::Repeated,
                          .place = place,
                          .copy = place,
                          .original = original,
                          .original_place = original,
                          .expected = std::string(expected == nullptr ? "" : expected->as_written())},
                         is_likely ? weights::kLikelyRepetition : weights::kPossibleRepetition});
    }
}

/// Takes points from the suspects that expect a name which no file of the group has.
void look_up_unknown_names(const Search& search, std::vector<Suspect>& suspects) {
    if (search.corpus.files.size() < kMinFilesOfProject) return;
    std::set<std::string, std::less<>> unknown;
    for (const Suspect& suspect : suspects) {
        if (suspect.expects_unknown_name) unknown.insert(suspect.bug.expected);
    }
    for (const SourceFile& file : search.corpus.files) {
        const NameTable& names = file.code().names;
        for (std::uint32_t index = 0; index < names.size() && !unknown.empty(); ++index) {
            const auto known = unknown.find(Name(names[index], {}).as_written());
            if (known != unknown.end()) unknown.erase(known);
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

std::vector<Suspect> suspects_in(const Search& search) {
    if (search.evidence != Evidence::Shape) return {};
    const std::vector<Fragment> regions = regions_to_read(search);
    const Precedences precedences(*search.corpus.vocabulary);
    auto suspects =
        parallel_collect<Suspect>(regions.size(), [&](std::size_t item, std::vector<Suspect>& found) {
            search.job.check();
            const RegionCode code(search, regions[item]);
            std::ranges::move(forgotten_renames(code), std::back_inserter(found));
            add_repetitions(code, precedences, found);
        });
    std::ranges::move(forgotten_renames(search, whole_copies(search)), std::back_inserter(suspects));
    std::erase_if(suspects, [&](const Suspect& suspect) {
        const Bug& bug = suspect.bug;
        return !may_have_bugs(search.corpus[bug.place.file]) || !search.scope.contains(bug.place) ||
               !search.scope.contains(bug.original_place);
    });
    look_up_unknown_names(search, suspects);
    return suspects;
}

std::vector<Bug> list_bugs(const Corpus& corpus, std::vector<Suspect> suspects, Confidence least,
                           const TextOfFile& text_of) {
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

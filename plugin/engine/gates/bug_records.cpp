#include "plugin/engine/gates/bug_records.hpp"

#include <map>
#include <string_view>
#include <tuple>
#include <utility>

#include "index/clones/syntax/shape.hpp"

namespace clonewheel::engine {

BugRecord record_of(const Corpus& corpus, const clones::Bug& bug, std::string file) {
    return {std::move(file), bug.id,       bug.rule,  bug.confidence, clones::shape_hash(corpus, bug.copy),
            bug.found,       bug.expected, bug.reason};
}

std::vector<std::optional<std::size_t>> match_bugs(std::span<const BugRecord> today,
                                                   std::span<const BugRecord> earlier) {
    std::vector<std::optional<std::size_t>> matches(today.size());
    std::vector<bool> is_used(earlier.size());
    const auto match_by = [&](const auto& key_of) {
        std::multimap<decltype(key_of(today[0])), std::size_t> unused;
        for (std::size_t at = 0; at < earlier.size(); ++at) {
            if (!is_used[at]) unused.emplace(key_of(earlier[at]), at);
        }
        for (std::size_t at = 0; at < today.size(); ++at) {
            const auto [first, last] = unused.equal_range(key_of(today[at]));
            if (matches[at] || first == last) continue;
            matches[at] = first->second;
            is_used[first->second] = true;
            unused.erase(first);
        }
    };
    match_by([](const BugRecord& bug) { return std::tie(bug.file, bug.id); });
    match_by([](const BugRecord& bug) { return bug.id; });                                   // it was moved,
    match_by([](const BugRecord& bug) { return std::tie(bug.file, bug.rule, bug.shape); });  // renamed,
    match_by([](const BugRecord& bug) {                                                      // or edited
        return std::tuple(bug.file, bug.rule, bug.found, bug.expected, bug.found.empty() ? bug.id : 0);
    });
    return matches;
}

}  // namespace clonewheel::engine

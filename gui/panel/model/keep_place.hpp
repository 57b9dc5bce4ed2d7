// The lists are renewed whenever a file changes or a finding is accepted. The user is working down them, so
// both keep their place by the same rule.
#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <map>
#include <span>
#include <string_view>
#include <vector>

#include "index/clones/types/findings.hpp"

namespace clonewheel::gui {

/// What a finding is known by from one scan to the next. Several may share an id. With an id of 0 it is none.
struct FindingKey {
    std::uint64_t id = 0;
    std::string_view path;

    friend auto operator<=>(const FindingKey&, const FindingKey&) = default;
};

[[nodiscard]] inline FindingKey key_of(const Corpus& corpus, const clones::CloneClass& clone) {
    return {clone.id, corpus[clone.occurrences.front().file].path};
}
[[nodiscard]] inline FindingKey key_of(const Corpus& corpus, const clones::Bug& bug) {
    return {bug.id, corpus[bug.place.file].path};
}
template <class Finding>
[[nodiscard]] std::vector<FindingKey> keys_of(const Corpus& corpus, const std::vector<Finding>& findings) {
    std::vector<FindingKey> keys;
    keys.reserve(findings.size());
    for (const Finding& finding : findings) keys.push_back(key_of(corpus, finding));
    return keys;
}

/// The index of `wanted`, or else of another finding with its id; -1 if there is none.
[[nodiscard]] inline int index_of(std::span<const FindingKey> keys, FindingKey wanted) {
    if (wanted.id == 0) return -1;
    auto found = std::ranges::find(keys, wanted);
    if (found == keys.end()) found = std::ranges::find(keys, wanted.id, &FindingKey::id);
    return found == keys.end() ? -1 : static_cast<int>(found - keys.begin());
}

/// Where to go on in `after`, if `current` was the place in `before`: at the same finding, or else at the
/// first after it that is still there, or else at the last before it. An unrelated list starts at the top.
[[nodiscard]] inline int keep_place(std::span<const FindingKey> before, int current,
                                    std::span<const FindingKey> after) {
    if (current < 0) return 0;
    const FindingKey own = before[current];
    // Of findings with the same key, the second stays the second.
    auto twins = std::ranges::count(before.first(current), own);
    for (std::size_t index = 0; index < after.size(); ++index) {
        if (after[index] == own && twins-- == 0) return static_cast<int>(index);
    }
    std::map<FindingKey, int> indexes;
    for (const FindingKey& key : after) indexes.emplace(key, static_cast<int>(&key - after.data()));
    for (const FindingKey& key : before.subspan(current + 1)) {
        if (const auto found = indexes.find(key); found != indexes.end()) return found->second;
    }
    for (int index = current - 1; index >= 0; --index) {
        if (const auto found = indexes.find(before[index]); found != indexes.end()) return found->second;
    }
    return 0;
}

}  // namespace clonewheel::gui

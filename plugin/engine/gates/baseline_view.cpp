#include "plugin/engine/gates/baseline_view.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>

#include "base/files.hpp"
#include "index/clones/origins/skeleton.hpp"
#include "index/clones/origins/thresholds.hpp"
#include "plugin/engine/gates/changes.hpp"
#include "plugin/engine/workspace/repository_paths.hpp"

namespace clonewheel::engine {

using clones::CloneClass;

/// So that a damaged count cannot use up the memory.
constexpr std::uint32_t kMostCopiesInFile = 100'000;

BaselineView::BaselineView(const Workspace& workspace, const std::string& baseline_file, const Job& job)
    : corpus_(workspace.corpus()), job_(job) {
    RepositoryPaths paths(workspace, job.stop_token());
    const std::filesystem::path folder = real_path(baseline_file).parent_path();
    paths_.reserve(corpus_.files.size());
    for (std::uint32_t file = 0; file < corpus_.files.size(); ++file) {
        std::string& path = paths_.emplace_back(paths.of(FileId{file}));
        if (path.starts_with('/') && lies_in(path, folder))
            path = std::filesystem::path(path).lexically_relative(folder);
        if (corpus_.files[file].purpose != Purpose::Scanned) continue;
        scanned_.insert(path);
        const std::string place = workspace.place_of(FileId{file});
        if (corpus_.files[file].revision.empty() && place.ends_with(path))
            roots_.insert(place.substr(0, place.size() - path.size()));
    }
}

bool BaselineView::is_left_out(const std::string& path) const {
    return !scanned_.contains(path) && std::ranges::any_of(roots_, [&](const std::filesystem::path& root) {
        std::error_code error;
        return std::filesystem::is_regular_file(root / path, error);
    });
}

clones::Stretch BaselineView::stretch_of(const clones::Occurrence& code) const {
    return {path_of(code.file),
            clones::skeleton_of(corpus_[code.file].code(), *corpus_.vocabulary, code.tokens)};
}

std::map<Baseline::Rename, std::uint32_t> BaselineView::renames_of(
    std::span<const CloneClass> classes) const {
    std::map<Baseline::Rename, std::uint32_t> renames;
    for (const CloneClass& clone : classes) {
        for (const clones::ForgottenRename& forgotten : clone.forgotten_renames)
            ++renames[{path_of(forgotten.file), forgotten.found, forgotten.expected}];
    }
    return renames;
}

std::vector<BugRecord> BaselineView::records_of(std::span<const clones::Bug> bugs) const {
    std::vector<BugRecord> records;
    for (const clones::Bug& bug : bugs) records.push_back(record_of(corpus_, bug, path_of(bug.place.file)));
    return records;
}

clones::EarlierCode BaselineView::earlier_code(const Baseline& baseline,
                                               std::span<const CloneClass> classes) const {
    clones::EarlierCode earlier;
    std::set<std::string_view> named;
    for (const auto& [stretch, count] : baseline.code) {
        if (is_left_out(stretch.file)) continue;  // its code has not gone, so it cannot have moved
        earlier.stretches.insert(earlier.stretches.end(), std::min(count, kMostCopiesInFile), stretch);
        named.insert(stretch.file);
    }
    for (const FileId file : scanned_files_of(corpus_, classes)) earlier.traced_files[file] = path_of(file);
    // A file that holds no class today still uses up its accepted code, so that a copy of that code finds no
    // origin.
    for (std::uint32_t file = 0; file < paths_.size(); ++file) {
        if (corpus_.files[file].purpose == Purpose::Scanned && named.contains(paths_[file]))
            earlier.traced_files[FileId{file}] = paths_[file];
    }
    return earlier;
}

void BaselineView::accept_renames(const Baseline& baseline, std::span<CloneClass> classes) const {
    // Those in a file that has gone are counted without a path, since they may have moved anywhere.
    std::map<Baseline::Rename, std::uint32_t> left;
    for (const auto& [rename, count] : baseline.renames)
        left[{scanned_.contains(rename.file) || is_left_out(rename.file) ? rename.file : "", rename.found,
              rename.expected}] += count;
    std::set<Baseline::Rename> accepted;
    for (const auto& [rename, count] : renames_of(classes)) {
        std::uint32_t& allowed =
            left[left.contains(rename) ? rename : Baseline::Rename{"", rename.found, rename.expected}];
        if (allowed < count) continue;
        allowed -= count;
        accepted.insert(rename);
    }
    for (CloneClass& clone : classes) {
        for (clones::ForgottenRename& forgotten : clone.forgotten_renames)
            forgotten.is_accepted =
                accepted.contains({path_of(forgotten.file), forgotten.found, forgotten.expected});
    }
}

std::vector<BugRecord> BaselineView::accept_bugs(const Baseline& baseline,
                                                 std::span<clones::Bug> bugs) const {
    std::vector<BugRecord> others;
    std::vector<BugRecord> accepted;
    for (const auto& [bug, count] : baseline.bugs)
        std::fill_n(std::back_inserter(is_left_out(bug.file) ? others : accepted),
                    std::min(count, kMostCopiesInFile), bug);
    const std::vector<std::optional<std::size_t>> matches = match_bugs(records_of(bugs), accepted);
    std::vector<bool> is_used(accepted.size());
    for (std::size_t at = 0; at < bugs.size(); ++at) {
        const std::optional<std::size_t> match = matches[at];
        if (!match) continue;
        is_used[*match] = bugs[at].is_accepted = true;
        bugs[at].reason = accepted[*match].reason;
    }
    for (std::size_t at = 0; at < accepted.size(); ++at) {
        if (!is_used[at]) others.push_back(std::move(accepted[at]));
    }
    return others;
}

std::vector<std::set<Baseline::Reason>> BaselineView::reasons_for(
    std::span<const CloneClass> classes, const std::set<Baseline::Reason>& reasons) const {
    std::vector<std::set<Baseline::Reason>> found(classes.size());
    std::multimap<std::uint64_t, std::size_t> by_id;
    for (std::size_t at = 0; at < classes.size(); ++at) by_id.emplace(classes[at].id, at);
    std::vector<const Baseline::Reason*> unmatched;
    for (const Baseline::Reason& reason : reasons) {
        const auto [first, last] = by_id.equal_range(reason.id);
        // Of the classes that share an id, those in the reason's file are meant. If there is none, that file
        // was moved.
        const auto is_in_its_file = [&](const auto& entry) {
            return std::ranges::any_of(classes[entry.second].occurrences, [&](const auto& copy) {
                return path_of(copy.file) == reason.first_copy.file;
            });
        };
        const bool was_moved = std::none_of(first, last, is_in_its_file);
        if (was_moved && is_left_out(reason.first_copy.file)) continue;
        if (first == last) unmatched.push_back(&reason);
        for (auto entry = first; entry != last; ++entry) {
            if (was_moved || is_in_its_file(*entry)) found[entry->second].insert(reason);
        }
    }
    if (unmatched.empty()) return found;

    std::vector<clones::Stretch> earlier(unmatched.size());
    std::ranges::transform(unmatched, earlier.begin(), &Baseline::Reason::first_copy);
    std::vector<clones::Stretch> later(classes.size());
    for (std::size_t at = 0; at < classes.size(); ++at) {
        if (found[at].empty()) later[at] = stretch_of(classes[at].occurrences.front());
    }
    std::map<std::pair<std::size_t, std::size_t>, std::size_t> shared;  // tokens, by reason and class
    for (const clones::Tile& tile : clones::tile(earlier, later, clones::kLeastRenamedTile, job_))
        shared[{tile.earlier, tile.later}] += tile.size;
    for (const auto& [pair, tokens] : shared) {
        const auto [reason, clone] = pair;
        if (2 * tokens > std::max(earlier[reason].skeleton.size(), later[clone].skeleton.size()))
            found[clone].insert(*unmatched[reason]);
    }
    return found;
}

std::string joined_text(const std::set<Baseline::Reason>& reasons) {
    std::set<std::string_view> texts;
    for (const Baseline::Reason& reason : reasons) texts.insert(reason.text);
    return fmt::format("{}", fmt::join(texts, "; "));
}

}  // namespace clonewheel::engine

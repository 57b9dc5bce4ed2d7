#include "plugin/engine/sources/history.hpp"

#include <fmt/format.h>

#include <utility>

#include "base/error.hpp"
#include "base/files.hpp"
#include "parsers/files/text/decode.hpp"
#include "parsers/files/walk/discover.hpp"
#include "plugin/engine/sources/moves.hpp"

namespace clonewheel::engine {
namespace {

namespace fs = std::filesystem;

/// The whole history where that helps: only then can the point be found at which two branches parted.
std::string what_to_fetch(const std::string& name) {
    constexpr std::size_t kShortestId = 7;
    constexpr std::size_t kWholeId = 40;
    constexpr std::string_view kRemote = "origin/";
    const bool is_id = name.size() >= kShortestId && name.find_first_not_of("0123456789abcdef") == name.npos;
    if (is_id && name.size() >= kWholeId) return "git fetch --depth=1 origin " + name;
    if (is_id || name.find_first_of("~^@") != name.npos) return "git fetch --unshallow";
    // Whether a plain name is a tag or a branch cannot be told here; git looks for either in refs/remotes
    // too.
    const std::string remote_name = name.substr(name.starts_with(kRemote) ? kRemote.size() : 0);
    return fmt::format("git fetch --unshallow origin {}:refs/remotes/{}", remote_name, name);
}

const git::Entry* file_at(const fs::path& path, const std::vector<git::Entry>& entries) {
    const git::Entry* entry = git::entry_at(path.native(), entries);
    return entry != nullptr && !entry->is_submodule ? entry : nullptr;
}

}  // namespace

History::History(Revision revision, std::vector<fs::path> present, files::Options options,
                 const std::stop_token& stop)
    : revision_(std::move(revision)),
      present_(std::move(present)),
      options_(std::move(options)),
      work_trees_(stop) {}

fs::path History::parent_of_submodule(const fs::path& top) const {
    if (top == revision_.top) return {};
    fs::path parent = work_trees_.top_above(top);
    if (std::error_code error; parent.empty() || !fs::is_regular_file(top / ".git", error)) return {};
    const git::Entry* entry =
        git::entry_at(top.lexically_relative(parent).native(), work_trees_.open(parent)->index());
    return entry != nullptr && entry->is_submodule ? parent : fs::path();
}

fs::path History::outermost(const fs::path& top) const {
    const fs::path parent = parent_of_submodule(top);
    return parent.empty() ? top : outermost(parent);
}

/// Nothing if there was no code then.
std::optional<git::ObjectId> History::commit_for(const Tree& tree) {
    if (const fs::path parent = parent_of_submodule(tree.top); !parent.empty()) {
        const git::Entry* recorded =
            git::entry_at(tree.top.lexically_relative(parent).native(), tree_at(parent).entries);
        return recorded != nullptr && recorded->is_submodule ? std::optional(recorded->id) : std::nullopt;
    }
    git::Repository& repository = *tree.repository;
    const std::optional<git::ObjectId> head = repository.commit_named("HEAD");
    if (!head && revision_.name == "HEAD") return std::nullopt;
    const std::optional<git::ObjectId> named = repository.commit_named(revision_.name);
    if (!named) {
        throw UsageError(fmt::format(
            "the repository at {} has no revision '{}'{}", tree.top.native(), revision_.name,
            repository.is_shallow()
                ? "; it is a shallow clone, so fetch it with '" + what_to_fetch(revision_.name) + "'"
                : ""));
    }
    return head && *head != *named ? repository.merge_base(*named, *head).value_or(*named) : named;
}

History::Tree& History::tree_at(const fs::path& top) {
    if (const auto known = trees_.find(top); known != trees_.end()) return known->second;
    Tree tree{top, work_trees_.open(top)};
    if (const std::optional<git::ObjectId> commit = commit_for(tree))
        tree.entries = tree.repository->files_in(*commit);
    return trees_.emplace(top, std::move(tree)).first->second;
}

std::vector<const git::Entry*> History::gone_from(const Tree& tree) const {
    std::vector<const git::Entry*> gone;
    for (const git::Entry& entry : tree.entries) {
        // Without an extension, only its first line tells whether a file is code.
        const bool may_be_code =
            files::language_of(entry.path, {}, options_) != nullptr || !fs::path(entry.path).has_extension();
        std::error_code error;
        if (!may_be_code || entry.is_link || entry.is_submodule ||
            fs::is_regular_file(fs::symlink_status(tree.top / entry.path, error)))
            continue;
        const git::Entry* in_index = git::entry_at(entry.path, tree.repository->index());
        if (in_index == nullptr || !in_index->is_sparse) gone.push_back(&entry);
    }
    return gone;
}

void History::learn_moves(Tree& tree) const {
    if (std::exchange(tree.knows_moves, true)) return;
    tree.deleted = gone_from(tree);
    if (tree.deleted.empty()) return;
    std::vector<LineSet> removed;
    removed.reserve(tree.deleted.size());
    for (const git::Entry* entry : tree.deleted)
        removed.emplace_back(fs::path(entry->path).filename(),
                             files::decode(tree.repository->bytes_of(entry->id), options_.encoding));
    std::vector<fs::path> paths;
    std::vector<LineSet> added;
    for (const fs::path& path : present_) {
        if (file_at(path.lexically_relative(tree.top), tree.entries) != nullptr ||
            work_trees_.top_above(path) != tree.top)
            continue;
        paths.push_back(path);
        added.emplace_back(path.filename(), files::decode(read_file(path), options_.encoding));
    }
    std::size_t file = 0;
    for (const std::optional<std::size_t> source : find_moves(added, removed)) {
        if (source) tree.moved[paths[file]] = std::exchange(tree.deleted[*source], nullptr)->id;
        ++file;
    }
    std::erase(tree.deleted, nullptr);
}

std::optional<Blob> History::earlier(const fs::path& file) {
    const fs::path top = work_trees_.top_above(file);
    if (top.empty()) return std::nullopt;
    Tree& tree = tree_at(top);
    if (const git::Entry* entry = file_at(file.lexically_relative(top), tree.entries))
        return Blob{tree.repository, entry->id};
    learn_moves(tree);
    const auto move = tree.moved.find(file);
    return move == tree.moved.end() ? std::nullopt : std::optional(Blob{tree.repository, move->second});
}

std::map<fs::path, Blob> History::deleted(const fs::path& top) {
    Tree& tree = tree_at(top);
    learn_moves(tree);
    std::map<fs::path, Blob> blobs;
    for (const git::Entry* entry : tree.deleted)
        blobs.emplace(top / entry->path, Blob{tree.repository, entry->id});
    return blobs;
}

}  // namespace clonewheel::engine

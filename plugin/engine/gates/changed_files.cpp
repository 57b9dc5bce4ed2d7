#include "plugin/engine/gates/changed_files.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/hash.hpp"
#include "parsers/files/text/contents.hpp"
#include "parsers/files/text/decode.hpp"
#include "parsers/git/revisions.hpp"
#include "parsers/git/work_trees.hpp"
#include "plugin/engine/gates/moves.hpp"

namespace clonewheel::engine {
namespace {

namespace fs = std::filesystem;

/// The files of one repository, on disk or in a snapshot.
struct Tree {
    const git::Snapshot* snapshot = nullptr;
    fs::path top;

    bool operator<(const Tree& other) const {
        return std::tie(top, snapshot) < std::tie(other.top, other.snapshot);
    }
};

struct PresentFile {
    FileId id{};
    fs::path path;       ///< canonical
    git::ObjectId blob;  ///< empty for an editor's buffer
};

class Comparison {
public:
    Comparison(const Workspace& workspace, const Revision& revision, const files::Options& options, Job& job)
        : workspace_(workspace),
          revision_(revision),
          options_(options),
          job_(job),
          work_trees_(job.stop_token()) {}

    ChangedFiles find(const std::set<FileId>& wanted, Reach reach) {
        std::map<Tree, std::vector<PresentFile>> by_tree =
            scanned_files(reach == Reach::TheseFiles ? &wanted : nullptr);
        bool has_repository = false;
        for (auto& [tree, files] : by_tree) {
            if (tree.top.empty()) continue;
            // A wrong revision is an error also when there is no file to ask about.
            if (!std::exchange(has_repository, true)) earlier_files(tree);
            if (std::ranges::any_of(files, [&](const PresentFile& file) { return wanted.contains(file.id); }))
                compare(tree, std::move(files));
        }
        if (!has_repository && revision_.top.empty())
            throw UsageError("no scanned file is in a git repository");
        return std::move(changes_);
    }

private:
    std::map<Tree, std::vector<PresentFile>> scanned_files(const std::set<FileId>* only) const {
        std::map<Tree, std::vector<PresentFile>> by_tree;
        std::map<std::string, fs::path> tops;  // by folder
        for (std::uint32_t number = 0; number < workspace_.corpus().files.size(); ++number) {
            const FileId file{number};
            const std::string place = workspace_.place_of(file);
            if (place.empty() || workspace_.corpus()[file].purpose != Purpose::Scanned ||
                (only != nullptr && !only->contains(file)))
                continue;
            const git::Snapshot* snapshot = workspace_.snapshot_of(file);
            const fs::path path = snapshot != nullptr ? fs::path(place) : real_path(place);
            const auto [top, is_first] = tops.try_emplace(path.parent_path());
            if (is_first) top->second = work_trees_.top_above(path);
            by_tree[{snapshot, top->second}].push_back({file, path});
        }
        return by_tree;
    }

    /// The tree that has this one as a submodule, unless the revision is of this one.
    [[nodiscard]] std::optional<Tree> parent_of(const Tree& tree) const {
        if (tree.top == revision_.top || (tree.snapshot != nullptr && tree.top == tree.snapshot->top))
            return std::nullopt;
        const Tree parent{tree.snapshot, work_trees_.top_above(tree.top)};
        if (std::error_code error; parent.top.empty() || !fs::is_regular_file(tree.top / ".git", error))
            return std::nullopt;
        const git::Entry* entry = entry_of(tree.top, parent, work_trees_.open(parent.top)->index());
        return entry != nullptr && entry->is_submodule ? std::optional(parent) : std::nullopt;
    }

    static const git::Entry* entry_of(const fs::path& path, const Tree& tree,
                                      const std::vector<git::Entry>& entries) {
        return git::entry_at(path.lexically_relative(tree.top).native(), entries);
    }

    /// Nothing if there was no code then.
    std::optional<git::ObjectId> earlier_commit(const Tree& tree) {
        if (const std::optional<Tree> parent = parent_of(tree)) {
            const git::Entry* recorded = entry_of(tree.top, *parent, earlier_files(*parent));
            return recorded != nullptr && recorded->is_submodule ? std::optional(recorded->id) : std::nullopt;
        }
        if (!revision_.top.empty() && tree.top != revision_.top) return std::nullopt;
        git::Repository& repository = *work_trees_.open(tree.top);
        const std::optional<git::ObjectId> tip = tree.snapshot != nullptr && tree.snapshot->commit
                                                     ? tree.snapshot->commit
                                                     : repository.commit_named("HEAD");
        if (!tip && revision_.name == "HEAD") return std::nullopt;
        return tip && revision_.at_fork_point ? git::fork_point(repository, revision_.name, *tip)
                                              : git::required_commit(repository, revision_.name);
    }

    const std::vector<git::Entry>& earlier_files(const Tree& tree) {
        if (const auto known = earlier_files_.find(tree); known != earlier_files_.end()) return known->second;
        const std::optional<git::ObjectId> commit = earlier_commit(tree);
        return earlier_files_[tree] =
                   commit ? work_trees_.open(tree.top)->files_in(*commit) : std::vector<git::Entry>();
    }

    void identify(const Tree& tree, std::vector<PresentFile>& files) const {
        std::vector<PresentFile*> on_disk;
        std::vector<fs::path> paths;
        for (PresentFile& file : files) {
            if (tree.snapshot != nullptr) file.blob = tree.snapshot->files.at(file.path).blob.id;
            if (workspace_.path_on_disk(file.id).empty()) continue;
            on_disk.push_back(&file);
            paths.push_back(file.path);
        }
        const std::vector<git::ObjectId> ids = work_trees_.open(tree.top)->ids_of(paths);
        for (std::size_t at = 0; at < ids.size(); ++at) on_disk[at]->blob = ids[at];
    }

    [[nodiscard]] bool has_gone(const Tree& tree, const git::Entry& entry) const {
        // Without an extension, only its first line tells whether a file is code.
        const bool may_be_code =
            files::language_of(entry.path, {}, options_) != nullptr || !fs::path(entry.path).has_extension();
        if (!may_be_code || entry.is_link || entry.is_submodule) return false;
        if (tree.snapshot != nullptr) return !tree.snapshot->files.contains(tree.top / entry.path);
        if (std::error_code error; fs::is_regular_file(fs::symlink_status(tree.top / entry.path, error)))
            return false;
        const git::Entry* in_index = git::entry_at(entry.path, work_trees_.open(tree.top)->index());
        return in_index == nullptr || !in_index->is_sparse;
    }

    /// Notes a file as changed, unless only its line ends or its encoding differ.
    void add(const PresentFile& file, git::Blob before) {
        job_.check();
        if (file.blob == before.id) return;
        const DocumentKey& key = workspace_.corpus()[file.id].document->key;
        if (hash_bytes(files::text_of(before.bytes(), parsers::language_named(key.language), options_)) !=
            key.text_hash)
            changes_.present[file.id] = std::move(before);
    }

    void compare(const Tree& tree, std::vector<PresentFile> files) {
        const std::shared_ptr<git::Repository> repository = work_trees_.open(tree.top);
        const std::vector<git::Entry>& entries = earlier_files(tree);
        identify(tree, files);
        std::multimap<git::ObjectId, fs::path> gone;
        for (const git::Entry& entry : entries) {
            if (has_gone(tree, entry)) gone.emplace(entry.id, tree.top / entry.path);
        }
        std::vector<PresentFile> added;
        for (PresentFile& file : files) {
            const git::Entry* entry = entry_of(file.path, tree, entries);
            if (entry != nullptr && !entry->is_submodule) {
                add(file, {repository, entry->id});
            } else {
                added.push_back(std::move(file));
            }
        }
        // Of several files with the bytes of one that has gone, that with its name is the moved one.
        for (const bool by_name : {true, false}) {
            std::erase_if(added, [&](const PresentFile& file) {
                const auto [first, last] = gone.equal_range(file.blob);
                const auto source = std::find_if(first, last, [&](const auto& entry) {
                    return !by_name || entry.second.filename() == file.path.filename();
                });
                if (source == last) return false;
                gone.erase(source);
                return true;
            });
        }
        std::vector<std::pair<fs::path, git::Blob>> removed;
        removed.reserve(gone.size());
        for (const auto& [id, path] : gone) removed.emplace_back(path, git::Blob{repository, id});
        add_edited_moves(added, removed);
    }

    void add_edited_moves(std::span<const PresentFile> added,
                          std::span<const std::pair<fs::path, git::Blob>> removed) {
        for (const PresentFile& file : added) changes_.present[file.id] = std::nullopt;
        changes_.deleted.insert(removed.begin(), removed.end());
        if (added.empty() || removed.empty()) return;
        std::vector<LineSet> now;
        std::vector<LineSet> before;
        for (const PresentFile& file : added)
            now.emplace_back(file.path.filename(), workspace_.text(file.id));
        for (const auto& [path, blob] : removed) {
            const parsers::Language* language = files::language_of(path.native(), {}, options_);
            before.emplace_back(path.filename(), files::text_of(blob.bytes(), language, options_));
        }
        const std::vector<std::optional<std::size_t>> sources = find_moves(now, before);
        for (std::size_t at = 0; at < added.size(); ++at) {
            const std::optional<std::size_t> source = sources[at];
            if (!source) continue;
            changes_.present.erase(added[at].id);
            changes_.deleted.erase(removed[*source].first);
            add(added[at], removed[*source].second);
        }
    }

    const Workspace& workspace_;
    const Revision& revision_;
    const files::Options& options_;
    Job& job_;
    git::WorkTrees work_trees_;
    std::map<Tree, std::vector<git::Entry>> earlier_files_;
    ChangedFiles changes_;
};

}  // namespace

ChangedFiles changed_files(const Workspace& workspace, const std::set<FileId>& files, Reach reach,
                           const Revision& revision, const files::Options& options, Job& job) {
    job.begin("Reading changes");
    return Comparison(workspace, revision, options, job).find(files, reach);
}

std::vector<Revision> revisions_being_merged(const Workspace& workspace, const Job& job) {
    const git::WorkTrees work_trees(job.stop_token());
    const std::vector<SourceFile>& files = workspace.corpus().files;
    const auto first = std::ranges::find(files, Purpose::Scanned, &SourceFile::purpose);
    if (first == files.end() || !first->revision.empty()) return {};
    const std::string place = workspace.place_of(static_cast<FileId>(first - files.begin()));
    const fs::path top = place.empty() ? fs::path() : work_trees.top_above(real_path(place));
    std::vector<Revision> revisions;
    if (top.empty()) return revisions;
    for (git::ObjectId& commit : work_trees.open(top)->commits_being_merged())
        revisions.push_back({.name = std::move(commit), .top = top, .at_fork_point = false});
    return revisions;
}

std::optional<Revision> revision_that_wrote(const fs::path& file, std::string_view bytes,
                                            const Job& job) try {
    const git::WorkTrees work_trees(job.stop_token());
    const fs::path real = real_path(file);
    const fs::path top = work_trees.top_above(real);
    if (top.empty()) return std::nullopt;
    git::Repository& repository = *work_trees.open(top);
    const std::string path = real.lexically_relative(top);
    const std::optional<git::ObjectId> commit = repository.last_commit_to_change(path);
    if (!commit) return std::nullopt;
    const std::vector<git::Entry> entries = repository.files_in(*commit);
    const git::Entry* entry = git::entry_at(path, entries);
    // A checkout may have changed the line ends.
    if (entry == nullptr || files::decode(repository.bytes_of(entry->id)) != files::decode(bytes))
        return std::nullopt;
    return Revision{.name = *commit, .top = top, .at_fork_point = false};
} catch (const IoError&) {
    return std::nullopt;
}

}  // namespace clonewheel::engine

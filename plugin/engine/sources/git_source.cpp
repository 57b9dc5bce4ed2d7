#include "plugin/engine/sources/git_source.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/error.hpp"
#include "base/files.hpp"
#include "parsers/files/reasons.hpp"
#include "parsers/files/trees/snapshot_tree.hpp"

namespace clonewheel::engine {
namespace {

namespace fs = std::filesystem;

class GitSource final : public Source {
public:
    GitSource(git::Snapshot snapshot, std::vector<Root> roots, const std::string& revision,
              const files::Options& options, Job& job)
        : Source(options), snapshot_(std::move(snapshot)) {
        const files::SnapshotTree tree(snapshot_);
        // A folder on disk is no mistake just because git has nothing in it.
        std::erase_if(roots, [&](const Root& root) {
            std::error_code error;
            return tree.place_of(root.path).empty() && fs::exists(root.path, error);
        });
        std::vector<std::string> paths(roots.size());
        std::ranges::transform(roots, paths.begin(), &Root::path);
        files::Options of_tracked_files = options;
        of_tracked_files.no_ignore = true;
        listing_ = files::discover(paths, of_tracked_files, job, tree);
        for (files::FoundFile& file : listing_.files) {
            file.purpose = roots[file.root].purpose;
            file.revision = revision;
            places_.push_back(tree.place_of(file.path));
        }
        add_sizes();
        for (const std::string& path : paths) list_missing_submodules_in(path);
    }

    [[nodiscard]] std::string bytes(std::size_t file) const override { return blob_of(file).bytes(); }
    [[nodiscard]] std::string place(std::size_t file) const override { return places_[file]; }
    [[nodiscard]] const git::Snapshot* snapshot() const override { return &snapshot_; }

private:
    [[nodiscard]] const git::Blob& blob_of(std::size_t file) const {
        return snapshot_.files.at(places_[file]).blob;
    }

    void add_sizes() {
        std::map<git::Repository*, std::vector<std::size_t>> by_repository;
        for (std::size_t file = 0; file < places_.size(); ++file)
            by_repository[blob_of(file).repository.get()].push_back(file);
        for (const auto& [repository, files] : by_repository) {
            std::vector<git::ObjectId> ids(files.size());
            std::ranges::transform(files, ids.begin(), [&](std::size_t file) { return blob_of(file).id; });
            const std::vector<std::uint64_t> sizes = repository->sizes_of(ids);
            for (std::size_t at = 0; at < files.size(); ++at) listing_.files[files[at]].size = sizes[at];
        }
    }

    void list_missing_submodules_in(const std::string& root) {
        const fs::path real = real_path(root);
        files::Options of_any_language = options_;
        of_any_language.languages.clear();
        of_any_language.includes.clear();
        for (const fs::path submodule : snapshot_.missing_submodules) {
            const std::string path = (root / submodule.lexically_relative(real)).lexically_normal();
            if (lies_in(submodule, real) && files::admits(of_any_language, path + '/', {}))
                listing_.skipped.push_back({path, files::reasons::kMissingSubmodule});
        }
    }

    git::Snapshot snapshot_;
    std::vector<std::string> places_;  ///< of each listed file
};

fs::path top_of(const std::string& path, const git::WorkTrees& trees) {
    fs::path top = trees.top_of(real_path(path));
    if (top.empty()) throw UsageError(real_path(path).native() + " is in no git repository");
    return top;
}

}  // namespace

std::optional<RevisionInput> revision_in(const std::string& input) {
    constexpr std::string_view kPrefix = "git:";
    std::error_code error;
    const std::size_t start = ('/' + input).find('/' + std::string(kPrefix));
    if (start == std::string::npos || fs::exists(fs::symlink_status(input, error))) return std::nullopt;
    const std::string folder = start == 0 ? "." : input.substr(0, start);
    if (!fs::is_directory(folder, error)) return std::nullopt;
    return RevisionInput{folder, input.substr(start + kPrefix.size())};
}

std::unique_ptr<Source> open_revision(const RevisionInput& input, Purpose purpose,
                                      const files::Options& options, Job& job) try {
    const git::WorkTrees trees(job.stop_token());
    return std::make_unique<GitSource>(
        git::snapshot_of_revision(trees, top_of(input.folder, trees), input.revision),
        std::vector<Root>{{input.folder, purpose}}, input.revision, options, job);
} catch (const UsageError& error) {
    throw UsageError("git:" + input.revision + ": " + error.what());
}

std::unique_ptr<Source> open_staged(std::span<const Root> roots, const files::Options& options,
                                    Job& job) try {
    const git::WorkTrees trees(job.stop_token());
    fs::path outermost;
    for (const Root& root : roots) {
        const fs::path top = top_of(root.path, trees);
        if (outermost.empty() || lies_in(outermost, top)) outermost = top;
        if (!lies_in(top, outermost))
            throw UsageError(root.path + " is in another repository than " + roots[0].path);
    }
    return std::make_unique<GitSource>(git::snapshot_of_index(trees, outermost),
                                       std::vector(roots.begin(), roots.end()), "", options, job);
} catch (const UsageError& error) {
    throw UsageError(std::string("--staged: ") + error.what());
}

}  // namespace clonewheel::engine

#include "plugin/engine/gates/baseline_upgrade.hpp"

#include "base/error.hpp"
#include "base/files.hpp"
#include "parsers/files/text/decode.hpp"
#include "parsers/git/work_trees.hpp"

namespace clonewheel::engine {
namespace {

/// The commit that wrote a file. Gives nothing if its contents are not committed, or if the repository is too
/// shallow to tell.
std::optional<Revision> revision_that_wrote(const std::filesystem::path& file, const Job& job) {
    const git::WorkTrees work_trees(job.stop_token());
    const std::filesystem::path top = work_trees.top_above(file);
    if (top.empty()) return std::nullopt;
    git::Repository& repository = *work_trees.open(top);
    const std::string path = file.lexically_relative(top);
    const std::optional<git::ObjectId> commit = repository.last_commit_to_change(path);
    if (!commit) return std::nullopt;
    const std::vector<git::Entry> entries = repository.files_in(*commit);
    const git::Entry* entry = git::entry_at(path, entries);
    // A checkout may have changed the line ends.
    if (entry == nullptr || files::decode(repository.bytes_of(entry->id)) != files::decode(read_file(file)))
        return std::nullopt;
    return Revision{top, *commit};
}

}  // namespace

std::unique_ptr<Workspace> code_of_baseline(const Workspace& workspace, const Settings& settings,
                                            Job& job) try {
    const Inputs inputs{.paths = workspace.paths(),
                        .revision = revision_that_wrote(real_path(settings.baseline), job)};
    return inputs.revision ? std::make_unique<Workspace>(inputs, settings, job, &workspace) : nullptr;
} catch (const IoError&) {
    return nullptr;  // a gate that needed no git before must not fail for want of it
} catch (const UsageError&) {
    return nullptr;
}

}  // namespace clonewheel::engine

#include "plugin/engine/baseline_upgrade.hpp"

#include <algorithm>
#include <filesystem>
#include <map>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/hash.hpp"
#include "plugin/engine/changes_git.hpp"

namespace clonewheel::engine {
namespace {

namespace fs = std::filesystem;

/// A buffer for each scanned file that was otherwise then: empty for one that is new.
void add_changed_files(const Workspace& workspace, const fs::path& top, const std::string& commit,
                       git::Revision& then, Inputs& inputs) {
    std::map<fs::path, git::Revision> submodules;
    for (std::uint32_t number = 0; number < workspace.corpus().files.size(); ++number) {
        const SourceFile& file = workspace.corpus().files[number];
        const std::string on_disk = workspace.path_on_disk(FileId{number});
        if (file.purpose != Purpose::Scanned || on_disk.empty()) continue;
        const fs::path path = fs::weakly_canonical(on_disk);
        const fs::path own_top = git::top_above(path);
        // The commit says nothing of other repositories, so their code counts as it is now.
        if (own_top != top && (!lies_in(own_top, top) || fs::is_directory(own_top / ".git"))) continue;
        git::Revision& revision =
            own_top == top ? then : submodules.try_emplace(own_top, own_top, commit).first->second;
        std::string bytes = revision.bytes_of(path.lexically_relative(own_top)).value_or("");
        if (hash_bytes(bytes) != file.content_hash) inputs.buffers.push_back({file.path, std::move(bytes)});
    }
}

/// Their code may have been moved into other files.
void add_deleted_files(const fs::path& top, git::Revision& then, Inputs& inputs) {
    for (const std::string& deleted : then.deleted_files()) {
        const auto root = std::ranges::find_if(inputs.paths, [&](const std::string& path) {
            return lies_in(top / deleted, fs::canonical(path));
        });
        if (root == inputs.paths.end()) continue;
        const fs::path path =
            (*root / (top / deleted).lexically_relative(fs::canonical(*root))).lexically_normal();
        inputs.buffers.push_back({path, then.bytes_of(deleted).value_or("")});
    }
}

}  // namespace

std::unique_ptr<Workspace> code_of_baseline(const Workspace& workspace, const Settings& settings, Job& job) {
    const fs::path baseline = fs::weakly_canonical(fs::absolute(settings.baseline));
    const fs::path top = git::top_above(baseline);
    if (top.empty()) return nullptr;
    Inputs inputs{.paths = workspace.paths()};
    try {
        const std::optional<std::string> commit =
            git::commit_that_wrote(top, baseline.lexically_relative(top));
        if (!commit) return nullptr;
        git::Revision then(top, *commit);
        add_changed_files(workspace, top, *commit, then, inputs);
        add_deleted_files(top, then, inputs);
        return std::make_unique<Workspace>(inputs, settings, job, &workspace);
    } catch (const IoError&) {
        return nullptr;  // a gate that needed no git before must not fail for want of it
    } catch (const UsageError&) {
        return nullptr;
    }
}

}  // namespace clonewheel::engine

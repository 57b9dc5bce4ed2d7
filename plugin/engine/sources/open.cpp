#include "plugin/engine/sources/open.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "base/files.hpp"
#include "index/archive/reader.hpp"
#include "plugin/engine/sources/archive_source.hpp"
#include "plugin/engine/sources/disk_source.hpp"
#include "plugin/engine/sources/git_source.hpp"

namespace clonewheel::engine {
namespace {

/// A file that several roots lead to takes the purpose of the first, so inner roots stand before outer ones.
std::vector<Root> roots_of(const Inputs& inputs, const Settings& settings) {
    std::vector<Root> roots;
    roots.reserve(settings.subtract.size() + settings.against.size() + inputs.paths.size());
    for (const std::string& path : settings.subtract) roots.push_back({path, Purpose::Subtracted});
    for (const std::string& path : settings.against) roots.push_back({path, Purpose::Against});
    const bool purposes_differ = !roots.empty();
    for (const std::string& path : inputs.paths) roots.push_back({path, Purpose::Scanned});
    if (purposes_differ)
        std::ranges::stable_sort(roots, std::greater(),
                                 [](const Root& root) { return real_path(root.path).native().size(); });
    return roots;
}

/// Whether a root is scanned, or shares files with one that is. Such roots must be read from one source.
bool is_in_scanned_folders(const Root& root, const Inputs& inputs) {
    const std::filesystem::path real = real_path(root.path);
    return root.purpose == Purpose::Scanned ||
           std::ranges::any_of(inputs.paths, [&](const std::string& path) {
               return lies_in(real, real_path(path)) || lies_in(real_path(path), real);
           });
}

}  // namespace

std::vector<Origin> Sources::files() const {
    std::vector<Origin> origins;
    for (const std::unique_ptr<Source>& source : all) {
        for (std::size_t file = 0; file < source->listing().files.size(); ++file)
            origins.push_back({source.get(), file});
    }
    return origins;
}

files::Discovery Sources::left_out() const {
    files::Discovery sum;
    for (const std::unique_ptr<Source>& source : all) {
        const files::Discovery& own = source->listing();
        std::ranges::copy(own.skipped, std::back_inserter(sum.skipped));
        std::ranges::copy(own.unknown, std::back_inserter(sum.unknown));
        std::ranges::copy(own.aliases, std::back_inserter(sum.aliases));
        for (const auto& [extension, count] : own.unread) sum.unread[extension] += count;
        sum.ignored += own.ignored;
    }
    return sum;
}

Sources open_sources(const Inputs& inputs, const Settings& settings, parsers::DocumentCache& documents,
                     Job& job) {
    std::vector<Root> whole_sources;
    std::vector<Root> staged;
    std::vector<Root> on_disk;
    std::set<std::filesystem::path> seen;
    for (Root& root : roots_of(inputs, settings)) {
        if (!revision_in(root.path) && !archive::is_archive(root.path)) {
            (settings.staged && is_in_scanned_folders(root, inputs) ? staged : on_disk)
                .push_back(std::move(root));
        } else if (seen.insert(real_path(root.path)).second) {
            whole_sources.push_back(std::move(root));
        }
    }
    Sources sources;
    // An index is large, so it is let go as soon as it is clear that there will be a second source.
    const auto add = [&](const auto& open) {
        sources.index.reset();
        std::optional<StoredIndex> index = sources.all.emplace_back(open())->take_index();
        if (sources.all.size() == 1) sources.index = std::move(index);
    };
    for (const Root& root : whole_sources) {
        add([&] {
            const std::optional<RevisionInput> revision = revision_in(root.path);
            return revision ? open_revision(*revision, root.purpose, settings.files, job)
                            : open_archive(root, settings.files, documents, job, inputs.sought);
        });
    }
    if (!staged.empty()) add([&] { return open_staged(staged, settings.files, job); });
    if (on_disk.empty() && inputs.buffers.empty()) return sources;
    add([&] {
        std::unique_ptr<Source> source = open_disk(on_disk, settings.files, job);
        return inputs.buffers.empty() ? std::move(source) : with_buffers(std::move(source), inputs.buffers);
    });
    return sources;
}

}  // namespace clonewheel::engine

#include "plugin/engine/fixes/unfixed_copies.hpp"

#include "base/files.hpp"
#include "index/clones/fixes/unfixed_copies.hpp"
#include "plugin/engine/fixes/patch.hpp"
#include "plugin/engine/fixes/rewrite.hpp"
#include "plugin/engine/workspace/repository_paths.hpp"

namespace clonewheel::engine {
namespace {

std::string stored_bytes(const Workspace& workspace, FileId file) {
    if (const git::Snapshot* snapshot = workspace.snapshot_of(file))
        return snapshot->files.at(workspace.place_of(file)).blob.bytes();
    const std::string path = workspace.path_on_disk(file);
    return path.empty() ? workspace.text(file) : read_file(path);
}

}  // namespace

std::vector<clones::Bug> unfixed_copies(const Workspace& workspace, const Changes& changes,
                                        clones::Confidence confidence, Job& job) {
    const Corpus& corpus = workspace.corpus();
    clones::Change change{.vocabulary = changes.earlier_versions().vocabulary.get()};
    for (const auto& [file, document] : changes.earlier_versions().present) {
        if (document) {
            change.edited.push_back({file, &document->code, &corpus[file].code()});
        } else {
            change.added.push_back(file);
        }
    }
    std::optional<RepositoryPaths> paths;
    const auto write_patch = [&](std::span<const clones::CarriedFix> fixes) -> std::string {
        const Fragment& place = fixes.front().copy;
        // The text of a notebook is not that of its file, and a file in an archive cannot be patched.
        if (corpus.region_of(place).cell != 0 || workspace.place_of(place.file).empty()) return {};
        if (!paths) paths.emplace(workspace, job.stop_token());
        const clones::EditedFile& original = *fixes.front().fix->file;
        const TokenizedText copy{IndexedText(workspace.text(place.file)), corpus[place.file].code()};
        const IndexedText fixed(rewritten(copy, fixes,
                                          {IndexedText(changes.earlier_text(original.id)), *original.before},
                                          {IndexedText(workspace.text(original.id)), *original.after}));
        return patch_of(paths->of(place.file), stored_bytes(workspace, place.file), copy.text, fixed);
    };
    return clones::find_unfixed_copies(corpus, change, confidence, write_patch, job);
}

}  // namespace clonewheel::engine

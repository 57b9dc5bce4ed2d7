#include "plugin/engine/gates/comparison.hpp"

#include <algorithm>
#include <iterator>
#include <map>

#include "index/clones/origins/skeleton.hpp"
#include "index/clones/repeats/scope.hpp"
#include "plugin/engine/gates/changes.hpp"

namespace clonewheel::engine {
namespace {

using clones::CloneClass;

/// The files of one side that the other side does not have as they are, with names that both sides share.
using ChangedNames = std::map<FileId, std::string>;

/// The length of the folders that all scanned paths start with.
std::size_t root_length_of(const Corpus& corpus) {
    std::optional<std::string_view> root;
    for (const SourceFile& file : corpus.files) {
        if (file.purpose != Purpose::Scanned) continue;
        const std::string_view path = file.path;
        const std::string_view shared(path.begin(), std::ranges::mismatch(path, root.value_or(path)).in1);
        root = shared.substr(0, shared.rfind('/') + 1);
    }
    return root.value_or("").size();
}

/// The scanned files, by their paths without the root, since an archive may have been packed elsewhere.
std::multimap<std::string_view, FileId> files_by_name(const Corpus& corpus) {
    const std::size_t root_length = root_length_of(corpus);
    std::multimap<std::string_view, FileId> files;
    for (std::uint32_t file = 0; file < corpus.files.size(); ++file) {
        if (corpus.files[file].purpose == Purpose::Scanned)
            files.emplace(std::string_view(corpus.files[file].path).substr(root_length), FileId{file});
    }
    return files;
}

ChangedNames changed_files_of(const Corpus& corpus, const Corpus& other) {
    const auto others = files_by_name(other);
    ChangedNames changed;
    for (const auto& [name, file] : files_by_name(corpus)) {
        const auto same = others.find(name);
        if (same == others.end() || other[same->second].document->key != corpus[file].document->key)
            changed[file] = name;
    }
    return changed;
}

std::vector<Fragment> whole_files(const Corpus& corpus, const ChangedNames& files) {
    std::vector<Fragment> code;
    for (const auto& [file, name] : files) code.push_back({file, {0, corpus[file].code().size()}});
    return code;
}

std::vector<Fragment> copies_in(std::span<const CloneClass> classes, const ChangedNames& files) {
    std::vector<Fragment> code;
    for (const CloneClass& clone : classes) {
        std::ranges::copy_if(clone.occurrences, std::back_inserter(code),
                             [&](const Fragment& copy) { return files.contains(copy.file); });
    }
    clones::unite(code);
    return code;
}

std::vector<clones::Stretch> stretches_of(const Corpus& corpus, const std::vector<Fragment>& code,
                                          const ChangedNames& names) {
    std::vector<clones::Stretch> stretches;
    stretches.reserve(code.size());
    for (const auto& [file, tokens] : code)
        stretches.push_back(
            {names.at(file), clones::skeleton_of(corpus[file].code(), *corpus.vocabulary, tokens)});
    return stretches;
}

}  // namespace

void mark_new_since(const Corpus& earlier, const Corpus& corpus, std::span<CloneClass> classes,
                    const Settings& settings, Job& job) {
    const ChangedNames then = changed_files_of(earlier, corpus);
    const clones::EarlierCode code{stretches_of(earlier, whole_files(earlier, then), then),
                                   changed_files_of(corpus, earlier)};
    add_verdicts(classes, new_copies_of(corpus, classes, code, settings, job));
}

std::vector<CloneClass> classes_gone_since(const Corpus& earlier, std::span<const CloneClass> earlier_classes,
                                           const Corpus& corpus, std::span<const CloneClass> classes,
                                           const Settings& settings, Job& job) {
    const ChangedNames now = changed_files_of(corpus, earlier);
    const ChangedNames then = changed_files_of(earlier, corpus);
    // Time runs backwards here: what is "added" to an earlier copy is what today's classes do not hold.
    const clones::Provenance provenance(earlier, earlier_classes,
                                        {stretches_of(corpus, copies_in(classes, now), now), then},
                                        settings.clones.min_tokens, job);
    const auto is_still_duplicated = [&](const Fragment& copy) {
        std::uint32_t lost = 0;
        for (const TokenRange part : provenance.added_parts(copy)) lost += part.size();
        return 2 * lost <= copy.tokens.size();
    };
    std::vector<CloneClass> gone;
    std::ranges::copy_if(earlier_classes, std::back_inserter(gone), [&](const CloneClass& clone) {
        return std::ranges::count_if(clone.occurrences, is_still_duplicated) < 2;
    });
    return gone;
}

}  // namespace clonewheel::engine

#include "index/clones/types/corpus_change.hpp"

#include <tuple>

namespace clonewheel::clones {
namespace {

/// What a corpus sorts its files by.
auto place_of(const SourceFile& file) {
    return std::tie(file.path, file.archive, file.revision);
}

/// All that a search reads of a file.
auto contents_of(const SourceFile& file) {
    return std::tie(file.document, file.purpose, file.role, file.is_frozen);
}

}  // namespace

CorpusChange::CorpusChange(const Corpus& before, const Corpus& after) : later_ids_(before.files.size()) {
    std::uint32_t earlier = 0;
    for (std::uint32_t later = 0; later < after.files.size(); ++later) {
        const SourceFile& file = after.files[later];
        while (earlier < before.files.size() && place_of(before.files[earlier]) < place_of(file)) ++earlier;
        if (earlier < before.files.size() && place_of(before.files[earlier]) == place_of(file) &&
            contents_of(before.files[earlier]) == contents_of(file)) {
            shifts_ids_ = shifts_ids_ || earlier != later;
            later_ids_[earlier++] = FileId{later};
        } else {
            added_.push_back(FileId{later});
        }
    }
    for (std::uint32_t file = 0; file < later_ids_.size(); ++file) {
        if (!later_ids_[file]) removed_.push_back(FileId{file});
    }
}

}  // namespace clonewheel::clones

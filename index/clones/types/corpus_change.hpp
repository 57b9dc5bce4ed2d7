// What was worked out for one corpus can be kept for the next, as far as it is about files that both have.
// But a file's id is its rank among the paths, so the ids of those files shift when others come or go.
#pragma once

#include <optional>
#include <vector>

#include "corpus/corpus.hpp"

namespace clonewheel::clones {

/// How a corpus differs from an earlier one. A file that was edited, or has another role, counts as one that
/// was removed and one that was added.
class CorpusChange {
public:
    /// From no files at all.
    explicit CorpusChange(const Corpus& after) : CorpusChange({}, after) {}
    CorpusChange(const Corpus& before, const Corpus& after);

    /// Ascending ids in the earlier corpus.
    [[nodiscard]] const std::vector<FileId>& removed() const { return removed_; }
    /// Ascending ids in the later corpus.
    [[nodiscard]] const std::vector<FileId>& added() const { return added_; }

    /// The id that a file of the earlier corpus has now, unless it was removed.
    [[nodiscard]] std::optional<FileId> later_id(FileId earlier) const {
        return later_ids_[static_cast<std::size_t>(earlier)];
    }
    /// Whether any file that both have has another id now.
    [[nodiscard]] bool shifts_ids() const { return shifts_ids_; }

    /// The file must not have been removed.
    void renumber(FileId& file) const { file = later_ids_[static_cast<std::size_t>(file)].value(); }
    void renumber(std::vector<Fragment>& fragments) const {
        for (Fragment& fragment : fragments) renumber(fragment.file);
    }

    /// A value for each file of the later corpus: the `earlier` one, or the default for a file that was
    /// added.
    template <class T>
    [[nodiscard]] std::vector<T> carried_over(const std::vector<T>& earlier) const {
        std::vector<T> later(later_ids_.size() - removed_.size() + added_.size());
        for (std::size_t file = 0; file < later_ids_.size(); ++file) {
            if (const std::optional<FileId> id = later_ids_[file])
                later[static_cast<std::size_t>(*id)] = earlier[file];
        }
        return later;
    }

private:
    std::vector<std::optional<FileId>> later_ids_;
    std::vector<FileId> removed_;
    std::vector<FileId> added_;
    bool shifts_ids_ = false;
};

}  // namespace clonewheel::clones

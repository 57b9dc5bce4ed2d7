// Tokens keep only a hash of each literal. To say how the values of two occurrences differ, a report has to
// read the literals again, and this class does so only once for each file.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "index/clones/near_misses/compare.hpp"
#include "plugin/reports/content/report.hpp"

namespace clonewheel::reports {

class Values {
public:
    /// Reads the literals that the occurrences of these classes differ in.
    Values(const Report& report, std::span<const clones::CloneClass* const> classes);

    /// The literals of the class's first occurrence that `copy` has others for, as they are written, each
    /// pair once. The views point into this object. A file that has changed on disk, or has no spellings,
    /// gives none.
    [[nodiscard]] std::vector<clones::Rename> differing(const clones::CloneClass& clone,
                                                        const clones::Occurrence& copy,
                                                        const clones::Comparison& comparison) const;

private:
    struct FileLiterals {
        std::vector<std::uint32_t> tokens;  ///< ascending
        std::vector<std::string> texts;     ///< for each of them, or empty

        void read(const engine::Workspace& workspace, FileId file);
        [[nodiscard]] const std::string* text_of(std::uint32_t token) const;
    };

    void note_literals_to_read(const clones::CloneClass& clone, const clones::Occurrence& copy);

    const Corpus& corpus_;
    std::vector<FileLiterals> files_;
};

}  // namespace clonewheel::reports

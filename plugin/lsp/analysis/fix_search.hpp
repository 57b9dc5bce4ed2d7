// The best moment to carry a fix to the other copies is just after it is typed. This puts the open documents
// and their earlier texts through the search for unfixed copies, which a gate otherwise runs on a commit.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "parsers/documents/document_cache.hpp"
#include "plugin/lsp/analysis/earlier_texts.hpp"
#include "plugin/lsp/analysis/open_files.hpp"

namespace clonewheel::lsp {

/// Each bug that it gives has a patch for the decoded text of its file.
class FixSearch {
public:
    void disk_changed() { earlier_texts_.disk_changed(); }

    /// The copies that lack a fix of any open document. As in a gate, a large change counts as new work and
    /// gives none.
    [[nodiscard]] std::vector<clones::Bug> in_all(const OpenFiles& files, Job& job);

    /// The copies that may lack a fix of the function at a line, whatever else has changed. Lines count
    /// from 0.
    [[nodiscard]] std::vector<clones::Bug> in_function_at(const OpenFiles& files, FileId file,
                                                          std::uint32_t line, Job& job);

private:
    std::vector<clones::Bug> search(const OpenFiles& files, const std::map<FileId, std::string>& earlier,
                                    clones::Confidence least, Job& job);

    EarlierTexts earlier_texts_;
    std::unique_ptr<parsers::DocumentCache> cache_;
    std::vector<SharedDocument> parsed_;  ///< for the last search; they keep the cache filled
};

}  // namespace clonewheel::lsp

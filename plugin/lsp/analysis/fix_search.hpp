// The best moment to carry a fix to the other copies is just after it is typed. This puts the open documents
// and their earlier texts through the search for unfixed copies, which a gate otherwise runs on a commit.
#pragma once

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

    /// The copies that lack a fix of any open document. A large change counts as new work and gives none, but
    /// each document is a change of its own, since the user may be at work on several things.
    [[nodiscard]] std::vector<clones::Bug> in_all(const OpenFiles& files, Job& job);

    /// The copies that may lack a fix of the function at a line, whatever else has changed. Lines count
    /// from 0.
    [[nodiscard]] std::vector<clones::Bug> in_function_at(const OpenFiles& files, FileId file,
                                                          std::uint32_t line, Job& job);

private:
    /// An earlier text of a file.
    struct Version {
        FileId file{};
        std::string text;
        SharedDocument document;  ///< null if the text is past the parser's limits
    };

    [[nodiscard]] Version parse(const OpenFiles& files, FileId file, std::string text, const Job& job);
    /// A search that the user has asked for is more willing than one for warnings.
    [[nodiscard]] std::vector<clones::Bug> search(const OpenFiles& files, const Version& earlier,
                                                  bool is_asked_for, Job& job) const;

    EarlierTexts earlier_texts_;
    std::unique_ptr<parsers::DocumentCache> cache_;
    std::vector<SharedDocument> parsed_;  ///< for the last search; they keep the cache filled
};

}  // namespace clonewheel::lsp

// A fix is the difference between a document and an earlier text of it. Saving must not make the server
// forget a fix, since many editors save by themselves. So the earlier text is that of the last commit, as for
// `scan --changed-since HEAD`, and where git has none it is the text that the document was opened with.
#pragma once

#include <filesystem>
#include <map>
#include <vector>

#include "base/job.hpp"
#include "parsers/files/options.hpp"
#include "plugin/lsp/analysis/editor_state.hpp"

namespace clonewheel::lsp {

class EarlierTexts {
public:
    /// There may be a new commit.
    void disk_changed();
    /// Forgets all other documents.
    void keep_only(const OpenDocuments& documents);

    /// The oldest first, and decoded: as committed, as opened and as last saved. `now` is the document's own
    /// text, decoded. The list ends before the first that equals `now`, since nothing is left of the edits
    /// since then.
    [[nodiscard]] std::vector<std::string> of(const OpenDocument& document, const std::string& now,
                                              const files::Options& options, const Job& job);

private:
    struct Committed {
        std::optional<std::string> text;  ///< nothing if git does not have the file
        bool is_current = false;
    };

    std::map<std::filesystem::path, Committed> committed_;
};

}  // namespace clonewheel::lsp

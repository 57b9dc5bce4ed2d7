// The one place that decides which kind of source each of the user's inputs is.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/job.hpp"
#include "index/archive/pattern.hpp"
#include "parsers/documents/document_cache.hpp"
#include "plugin/engine/settings/settings.hpp"
#include "plugin/engine/sources/buffer_source.hpp"
#include "plugin/engine/sources/source.hpp"

namespace clonewheel::engine {

struct Inputs {
    std::vector<std::string> paths;  ///< folders, files, archives and `git:REV`
    std::vector<Buffer> buffers;     ///< these stand in for files on disk with the same paths
    bool may_be_empty = false;       ///< as an editor's folder may; otherwise it is an error
    /// If there are any, only these will be searched for, and no lines counted. So an archive may leave the
    /// files that hold none of them without tokens.
    std::vector<archive::Pattern> sought;
};

struct Sources {
    std::vector<std::unique_ptr<Source>> all;
    std::optional<StoredIndex> index;  ///< if there is just one source, and it has one

    /// Every file that they list.
    [[nodiscard]] std::vector<Origin> files() const;
    /// What they have left out, as one listing with no files.
    [[nodiscard]] files::Discovery left_out() const;
};

/// Opens the inputs, and those of `settings.against` and `.subtract`. With `settings.staged`, the scanned
/// folders and files are read from git's index.
[[nodiscard]] Sources open_sources(const Inputs& inputs, const Settings& settings,
                                   parsers::DocumentCache& documents, Job& job);

}  // namespace clonewheel::engine

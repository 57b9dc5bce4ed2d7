// A search needs one corpus, whatever sources its files come from. A file that its source holds already
// parsed, as an archive does, is used as it is; the others are read and parsed on all cores.
#pragma once

#include <variant>
#include <vector>

#include "base/job.hpp"
#include "corpus/corpus.hpp"
#include "parsers/documents/document_cache.hpp"
#include "plugin/engine/settings/settings.hpp"
#include "plugin/engine/sources/open.hpp"

namespace clonewheel::engine {

/// A file that was read, and what came of it.
struct LoadedFile {
    std::variant<SourceFile, SkippedFile> outcome;
    Origin origin;
};

struct LoadedCorpus {
    Corpus corpus;
    std::vector<Origin> origins;       ///< by FileId
    std::vector<LoadedFile> left_out;  ///< skipped, or of other roles; so that they need not be read again
};

/// A file is not read if `earlier` has it with the same stamp, or from the same source. `documents` must then
/// have started from the cache that `earlier` was loaded with. Throws UsageError if there is nothing to scan.
[[nodiscard]] LoadedCorpus load_corpus(const Sources& sources, const Inputs& inputs, const Settings& settings,
                                       parsers::DocumentCache& documents, Job& job,
                                       const LoadedCorpus* earlier = nullptr);

}  // namespace clonewheel::engine

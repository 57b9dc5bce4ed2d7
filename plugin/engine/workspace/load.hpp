// A search needs one corpus, whatever sources its files come from. A file that its source holds already
// parsed, as an archive does, is used as it is; the others are read and parsed on all cores.
#pragma once

#include <vector>

#include "base/job.hpp"
#include "corpus/corpus.hpp"
#include "parsers/documents/document_cache.hpp"
#include "plugin/engine/settings/settings.hpp"
#include "plugin/engine/sources/open.hpp"

namespace clonewheel::engine {

struct LoadedCorpus {
    Corpus corpus;
    std::vector<Origin> origins;  ///< by FileId
};

/// Throws UsageError if there is nothing to scan.
[[nodiscard]] LoadedCorpus load_corpus(const Sources& sources, const Inputs& inputs, const Settings& settings,
                                       parsers::DocumentCache& documents, Job& job);

}  // namespace clonewheel::engine

// An archive can stand wherever a folder can. Beside the bytes of its files it has their documents, and
// inverting it sorts their suffixes, so a scan of one needs neither the parser nor a sort.
#pragma once

#include <memory>
#include <span>

#include "base/job.hpp"
#include "index/archive/pattern.hpp"
#include "parsers/documents/document_cache.hpp"
#include "plugin/engine/sources/source.hpp"

namespace clonewheel::engine {

/// Its documents use the vocabulary of `documents`, but are not added to them: an archive may be anybody's,
/// and must not decide how other files are read. A listed file has no language if this release lacks it.
/// If something is `sought`, the files that do not hold it may come without tokens. Throws IoError and
/// CorruptData.
[[nodiscard]] std::unique_ptr<Source> open_archive(const Root& root, const files::Options& options,
                                                   parsers::DocumentCache& documents, Job& job,
                                                   std::span<const archive::Pattern> sought);

}  // namespace clonewheel::engine

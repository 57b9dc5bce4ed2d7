// An editor needs the findings of one corpus after another, each much like the last. This gives what detect()
// and detect_bugs() give, but keeps what they work out, and does again only what the changed files can
// affect. docs/algorithms.md says how.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "base/job.hpp"
#include "corpus/corpus.hpp"
#include "index/clones/types/findings.hpp"
#include "index/clones/types/options.hpp"

namespace clonewheel::clones {

/// Use it on one thread at a time.
class LiveDetector {
public:
    /// The classes with their summary, and the bugs if the options ask for them. A file counts as unchanged
    /// only if it has the very Document that it had before. If this throws, it is as if it had not been
    /// called.
    [[nodiscard]] Findings update(const std::shared_ptr<const Corpus>& corpus, const Options& options,
                                  Job& job, const std::function<std::string(FileId)>& text_of);

private:
    struct State;

    std::shared_ptr<const State> state_;
};

}  // namespace clonewheel::clones

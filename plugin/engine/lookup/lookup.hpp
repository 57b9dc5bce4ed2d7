// Whoever asks "does this code exist already?" has seldom written a renamed copy: the project's version has a
// statement more, or holds only a part. So unlike Workspace::find(), a lookup also finds edited and partial
// copies, and orders them by how much of the snippet they hold.
#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "base/job.hpp"
#include "corpus/corpus.hpp"
#include "index/clones/types/findings.hpp"
#include "plugin/engine/workspace/snippet.hpp"

namespace clonewheel::engine::lookup {

struct Match {
    Fragment part;  ///< of the snippet
    Fragment place;
    clones::Kind kind = clones::Kind::NearMiss;
    double similarity = 0;  ///< of `part` and `place`
    double share = 0;       ///< of the snippet's tokens that `part` has
    double score = 0;       ///< orders the matches
};

struct Lookup {
    Corpus corpus;  ///< the one that was searched, with the snippet as one more file at its end
    std::shared_ptr<const ParsedSnippet> snippet;
    std::vector<Match> matches;       ///< the best first
    std::vector<Fragment> namesakes;  ///< other functions that have the name of one in the snippet
};

/// Throws UsageError if the snippet holds no code, LimitExceeded if it is too long to align, and Cancelled.
[[nodiscard]] Lookup look_up(const Corpus& corpus, std::string_view snippet,
                             const parsers::Language& language, double min_similarity, const Job& job);

}  // namespace clonewheel::engine::lookup

#include "plugin/engine/lookup/lookup.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "base/error.hpp"
#include "index/clones/candidates/substance.hpp"
#include "index/clones/near_misses/alignment.hpp"
#include "index/clones/syntax/shape.hpp"
#include "index/clones/syntax/spellings.hpp"
#include "parsers/files/text/decode.hpp"
#include "plugin/engine/lookup/namesakes.hpp"
#include "plugin/engine/lookup/shared_code.hpp"
#include "plugin/engine/lookup/thresholds.hpp"

namespace clonewheel::engine::lookup {
namespace {

Fragment without_marks(const Corpus& corpus, const Fragment& fragment) {
    const TokenStream& code = corpus[fragment.file].code();
    const std::span<const Token> kept = without_marks_at_edges(code.slice(fragment.tokens));
    const auto begin = static_cast<std::uint32_t>(kept.data() - code.tokens.data());
    return {fragment.file, {begin, begin + static_cast<std::uint32_t>(kept.size())}};
}

/// The functions that hold the middle of a fragment.
std::vector<Fragment> functions_around(const Corpus& corpus, const Fragment& fragment) {
    const std::uint32_t middle = fragment.tokens.begin + fragment.tokens.size() / 2;
    std::vector<Fragment> functions;
    for (const Unit& unit : corpus[fragment.file].code().units) {
        if (unit.tokens.begin > middle) break;
        if (unit.is_function && middle < unit.tokens.end) functions.push_back({fragment.file, unit.tokens});
    }
    return functions;
}

/// Turns chains into matches, by aligning the code that they suggest.
class Matcher {
public:
    Matcher(const Corpus& corpus, const Fragment& snippet, double min_similarity)
        : corpus_(corpus),
          snippet_(without_marks(corpus, snippet)),
          options_{.min_similarity = min_similarity} {
        const auto stated = corpus.evidence.find(corpus.region_of(snippet).group);
        is_shape_enough_ = stated == corpus.evidence.end() || stated->second == Evidence::Shape;
    }

    void add_matches(const Job& job, std::vector<Match>& matches) {
        for (const Chain& chain : chains_to(corpus_, snippet_, job)) {
            job.check();
            const std::optional<Match> match = best_match(chain);
            if (match && corpus_.roles.admits(role_of(corpus_, match->place))) matches.push_back(*match);
        }
    }

private:
    /// The chain itself, or the functions that it lies in.
    std::optional<Match> best_match(const Chain& chain) {
        const Fragment piece{snippet_.file, chain.part};
        std::optional<Match> best = match_of(piece, chain.place);
        if (best && best->share < 1) {
            best->score *= kWeightOfPiece;
            if (best->similarity < kLeastSimilarityOfPiece) best.reset();
        }
        std::vector<Fragment> parts = functions_around(corpus_, piece);
        parts.push_back(snippet_);
        for (const Fragment& place : functions_around(corpus_, chain.place)) {
            for (const Fragment& part : parts) {
                const std::optional<Match> match = match_of(part, place);
                if (match && (!best || match->score > best->score)) best = match;
            }
        }
        return best;
    }

    std::optional<Match> match_of(const Fragment& part, const Fragment& place) {
        Match match{without_marks(corpus_, part), without_marks(corpus_, place)};
        match.share = static_cast<double>(match.part.tokens.size()) / snippet_.tokens.size();
        if (!snippet_.tokens.contains(match.part.tokens) || match.place.tokens.empty() ||
            (match.part.tokens.size() < kShortestPart && match.share < kShareOfShortSnippet))
            return std::nullopt;
        if (clones::shape_hash(corpus_, match.part) == clones::shape_hash(corpus_, match.place)) {
            match.kind = clones::kind_of(corpus_, std::array{match.part, match.place});
            match.similarity = 1;
        } else if (const auto alignment = aligner_.align(corpus_, match.part, match.place, options_)) {
            match.similarity = alignment->similarity;
        } else {
            return std::nullopt;
        }
        const double words = shared_words(match);
        if (words < kLeastSharedWords && !is_beyond_chance(match)) return std::nullopt;
        match.score = match.share * (match.similarity + kWeightOfWords * words);
        return match;
    }

    [[nodiscard]] double shared_words(const Match& match) const {
        if (match.kind == clones::Kind::Exact && corpus_[match.place.file].has_spellings()) return 1;
        const auto spellings = is_shape_enough_ ? clones::words_in_names : clones::names_and_values_in;
        return clones::share_in_common(spellings(corpus_, match.part), spellings(corpus_, match.place));
    }

    [[nodiscard]] bool is_beyond_chance(const Match& match) const {
        const double surplus = (match.similarity - kSimilarityByChance) / (1 - kSimilarityByChance);
        return is_shape_enough_ &&
               surplus * clones::substance_of(corpus_[snippet_.file].code(), match.part.tokens) >=
                   (match.share < 1 ? kConvincingTokensOfPart : kConvincingTokens);
    }

    const Corpus& corpus_;
    Fragment snippet_;
    clones::Options options_;
    bool is_shape_enough_;
    clones::Aligner aligner_;
};

bool overlap(const Fragment& one, const Fragment& other) {
    return one.file == other.file && one.tokens.overlaps(other.tokens);
}

/// The best first, without those that lie within a better one, or round it.
std::vector<Match> ranked(std::vector<Match> matches) {
    std::ranges::stable_sort(matches, std::greater(), &Match::score);
    std::vector<Match> kept;
    for (const Match& match : matches) {
        const auto repeats = [&](const Match& better) {
            return overlap(match.place, better.place) && overlap(match.part, better.part);
        };
        if (std::ranges::none_of(kept, repeats)) kept.push_back(match);
    }
    return kept;
}

Lookup look_up_reading(Corpus corpus, const Reading& reading, double min_similarity, const Job& job) {
    const std::shared_ptr<const ParsedSnippet>& snippet = reading.front().snippet;
    const FileId file{static_cast<std::uint32_t>(corpus.files.size())};
    corpus.files.push_back({.document = SharedDocument(snippet, &snippet->document)});
    std::vector<Match> matches;
    std::vector<Fragment> namesakes;
    for (const Query& query : reading) {
        if (query.tokens.size() > clones::kMaxAlignedTokens) {
            throw LimitExceeded(
                fmt::format("the code has more than {} tokens; give a few functions at a time",
                            clones::kMaxAlignedTokens));
        }
        Matcher(corpus, {file, query.region}, min_similarity).add_matches(job, matches);
        std::ranges::copy(namesakes_of(corpus, {file, query.region}, job), std::back_inserter(namesakes));
    }
    std::erase_if(namesakes, [&](const Fragment& function) {
        return std::ranges::any_of(matches,
                                   [&](const Match& match) { return overlap(match.place, function); });
    });
    return {std::move(corpus), snippet, ranked(std::move(matches)), std::move(namesakes)};
}

auto worth_of(const Lookup& lookup) {
    return std::pair(lookup.matches.empty() ? 0 : lookup.matches.front().score, lookup.namesakes.size());
}

}  // namespace

Lookup look_up(const Corpus& corpus, std::string_view snippet, const parsers::Language& language,
               double min_similarity, const Job& job) {
    Corpus own = corpus;
    own.vocabulary = std::make_shared<Vocabulary>();  // other threads may be reading the corpus's
    own.vocabulary->intern_all(*corpus.vocabulary);
    std::optional<Lookup> best;
    for (const Reading& reading :
         readings_of(files::decode(snippet), language, *own.vocabulary, job.stop_token())) {
        Lookup lookup = look_up_reading(own, reading, min_similarity, job);
        if (!best || worth_of(lookup) > worth_of(*best)) best = std::move(lookup);
    }
    if (!best) throw UsageError(fmt::format("there is no {} code but comments and imports", language.title));
    return std::move(*best);
}

}  // namespace clonewheel::engine::lookup

#include "plugin/engine/gates/baseline.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "parsers/tokenizer/tokenizer.hpp"

namespace clonewheel::engine {
namespace {

using clones::CloneClass;
using clones::Occurrence;

std::uint64_t count_in(const Tally& tally, Fingerprint fingerprint) {
    const auto found = tally.find(fingerprint);
    return found == tally.end() ? 0 : found->second;
}

Tally windows_in(const Stretches& stretches) {
    Tally tally;
    for (const auto& [stretch, copies] : stretches) {
        for (const auto& [fingerprint, times] : stretch.windows) tally[fingerprint] += times * copies;
    }
    return tally;
}

/// How many tokens lie in any of some windows, which come in order.
struct Cover {
    std::uint32_t tokens = 0;
    std::uint32_t end = 0;

    void add(TokenRange window) {
        tokens += window.end - std::max(window.begin, end);
        end = window.end;
    }
};

/// Decides what is new, from three counts of each window: accepted, in all classes now, and in the class.
class BaselineCheck {
public:
    BaselineCheck(const Baseline& baseline, const DuplicatedCode& code, std::uint32_t min_tokens)
        : code_(code),
          accepted_(windows_in(baseline.stretches)),
          now_(windows_in(code.stretches())),
          min_tokens_(min_tokens) {
        for (const auto& [stretch, copies] : baseline.stretches) note_if_gone(stretch, copies);
        if (baseline.tokenizer == parsers::kTokenizerVersion) return;
        for (const auto& [fingerprint, count] : accepted_)
            excuses_ += kExcusesPerLostWindow * lost(fingerprint);
    }

    bool is_new(const CloneClass& clone) {
        const Tally own = code_.windows_of(clone);
        return exceeds_baseline(clone, own) && !is_remnant(clone) && !is_explained_by_upgrade(own);
    }

private:
    static constexpr std::uint64_t kExcusesPerLostWindow = 2;

    /// Copies of an accepted stretch that are no longer there as they were.
    struct Gone {
        const Stretch* stretch;
        std::uint64_t copies;
    };

    [[nodiscard]] std::uint64_t lost(Fingerprint window) const {
        const std::uint64_t accepted = count_in(accepted_, window);
        return accepted - std::min(accepted, count_in(now_, window));
    }

    void note_if_gone(const Stretch& stretch, std::uint64_t copies) {
        std::vector<std::uint64_t> losses;
        for (const auto& [window, times] : stretch.windows) losses.push_back(lost(window) / times);
        if (losses.empty()) return;
        std::ranges::sort(losses);
        const std::uint64_t gone = std::min(copies, losses[losses.size() / 2]);  // common windows come and go
        if (gone == 0) return;
        for (const auto& [phrase, times] : stretch.phrases)
            gone_by_phrase_[phrase].push_back({&stretch, gone});
    }

    /// A class is new if one of its copies has too many tokens that lie in no accepted window: half of them,
    /// or enough for a clone. Tokens count, not windows, since each cut in a copy makes new windows across
    /// the seam, but leaves the tokens on both sides in old ones.
    [[nodiscard]] bool exceeds_baseline(const CloneClass& clone, const Tally& own) const {
        // One more copy would raise every count. So if a window that only this class has is within its count,
        // the class has not grown, and need not answer for other classes that share a part of it.
        const bool has_not_grown = std::ranges::any_of(own, [&](const auto& entry) {
            const auto [fingerprint, count] = entry;
            return count >= clone.occurrences.size() && count == count_in(now_, fingerprint) &&
                   count <= count_in(accepted_, fingerprint);
        });
        const Tally& answers_for = has_not_grown ? own : now_;
        // Where the copies of a near miss differ, nothing is duplicated.
        const bool has_gaps = clone.kind == clones::Kind::NearMiss &&
                              std::ranges::any_of(own, [](const auto& entry) { return entry.second > 1; });

        return std::ranges::any_of(clone.occurrences, [&](const Occurrence& occurrence) {
            Cover all;
            Cover accepted;
            for (const auto& [tokens, fingerprint] : code_.windows(occurrence)) {
                if (has_gaps && count_in(own, fingerprint) == 1) continue;
                all.add(tokens);
                if (count_in(answers_for, fingerprint) <= count_in(accepted_, fingerprint))
                    accepted.add(tokens);
            }
            const std::uint32_t unaccepted = all.tokens - accepted.tokens;
            return unaccepted * 2 > all.tokens || unaccepted >= min_tokens_;
        });
    }

    /// Cuts close together leave no window whole. What remains is still no more than the phrases of an
    /// accepted stretch, of which as many copies have gone.
    [[nodiscard]] bool is_remnant(const CloneClass& clone) const {
        const auto most_phrases = std::ranges::max(
            clone.occurrences, {}, [&](const Occurrence& place) { return code_.phrases(place).size(); });
        const Tally phrases = tally_of(code_.phrases(most_phrases));
        const std::vector<Gone>* candidates = nullptr;
        for (const auto& [phrase, times] : phrases) {
            const auto holders = gone_by_phrase_.find(phrase);
            if (holders == gone_by_phrase_.end()) return false;
            if (candidates == nullptr || holders->second.size() < candidates->size())
                candidates = &holders->second;
        }
        if (candidates == nullptr) return false;
        std::uint64_t copies = 0;
        for (const Gone& gone : *candidates) {
            const auto is_held = [&](const auto& entry) {
                return entry.second <= count_in(gone.stretch->phrases, entry.first);
            };
            if (std::ranges::all_of(phrases, is_held)) copies += gone.copies;
        }
        return copies >= clone.occurrences.size();
    }

    /// Another tokenizer may cut accepted code into windows that the baseline does not know. As many known
    /// ones are then lost, and each of those excuses unknown ones. Nothing excuses more copies of known code.
    bool is_explained_by_upgrade(const Tally& own) {
        std::uint64_t grown = 0;
        std::uint64_t held = 0;
        std::uint64_t unknown = 0;
        std::uint64_t unexcused = 0;
        for (const auto& [fingerprint, count] : own) {
            const std::uint64_t accepted = count_in(accepted_, fingerprint);
            (accepted == 0 ? unknown : count > accepted ? grown : held) += count;
            if (accepted == 0 && !excused_.contains(fingerprint)) unexcused += count;
        }
        if (unknown == 0 || grown > held + unknown / 2 || unexcused > excuses_) return false;
        excuses_ -= unexcused;
        for (const auto& [fingerprint, count] : own) excused_.insert(fingerprint);
        return true;
    }

    const DuplicatedCode& code_;
    Tally accepted_;
    Tally now_;
    std::uint32_t min_tokens_;
    std::map<Fingerprint, std::vector<Gone>> gone_by_phrase_;
    std::uint64_t excuses_ = 0;  ///< none unless the tokenizer is another
    std::set<Fingerprint> excused_;
};

std::string as_flags(const clones::Options& options) {
    std::string flags = fmt::format("--min-tokens {}", options.min_tokens);
    if (options.identifiers == clones::Identifiers::Same) flags += " --identifiers same";
    if (options.identifiers == clones::Identifiers::Any) flags += " --identifiers any";
    if (options.literals == clones::Literals::Same) flags += " --literals same";
    if (options.near_miss) flags += fmt::format(" --near-miss --min-similarity {}", options.min_similarity);
    if (options.all) flags += " --all";
    return flags;
}

}  // namespace

Baseline accept(const Corpus& corpus, std::span<const CloneClass> classes, const clones::Options& options,
                Job& job) {
    return {parsers::kTokenizerVersion, as_flags(options), DuplicatedCode(corpus, classes, job).stretches()};
}

void mark_new(const Baseline& baseline, const Corpus& corpus, std::span<const CloneClass> counted,
              std::span<CloneClass> classes, const clones::Options& options, Job& job) {
    const DuplicatedCode code(corpus, counted, job);
    BaselineCheck check(baseline, code, options.min_tokens);
    for (CloneClass& clone : classes) {
        job.check();
        // The first release did not search for equal text, so its baselines cannot have accepted any.
        clone.is_new = (baseline.tokenizer != 1 || !clone.is_only_equal_text) && check.is_new(clone);
    }
}

std::vector<std::string> caveats(const Baseline& baseline, const clones::Options& options) {
    std::vector<std::string> all;
    if (baseline.tokenizer != parsers::kTokenizerVersion) {
        all.push_back(
            fmt::format("written with tokenizer {}, and this is {}; without the commit that wrote it, "
                        "the gate is lenient and may err until you run --write-baseline again",
                        baseline.tokenizer, parsers::kTokenizerVersion));
    }
    if (baseline.settings != as_flags(options)) {
        all.push_back(
            fmt::format("written with {}, and this scan has {}; clones that only it finds count as new",
                        baseline.settings, as_flags(options)));
    }
    return all;
}

}  // namespace clonewheel::engine

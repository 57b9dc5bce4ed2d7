#include "plugin/engine/gates/format1/check.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "parsers/tokenizer/tokenizer.hpp"

namespace clonewheel::engine::format1 {
namespace {

using clones::CloneClass;
using clones::Occurrence;

/// The release that wrote format 1 read no other files, so its baselines say nothing of those.
constexpr std::array<std::string_view, 16> kLanguages{
    "bash", "c",   "cpp",    "csharp", "go",   "java",  "javascript", "kotlin",
    "lua",  "php", "python", "ruby",   "rust", "scala", "swift",      "typescript"};

/// A class with only the copies that such a baseline can know; with none, unless there are several.
CloneClass as_known(CloneClass clone, const Corpus& corpus) {
    std::erase_if(clone.occurrences, [&](const Occurrence& copy) {
        return std::ranges::count(kLanguages, corpus[copy.file].language()) == 0;
    });
    if (clone.occurrences.size() < 2) clone.occurrences.clear();
    return clone;
}

std::uint64_t count_in(const FingerprintCounts& counts, Fingerprint fingerprint) {
    const auto found = counts.find(fingerprint);
    return found == counts.end() ? 0 : found->second;
}

FingerprintCounts windows_in(const Stretches& stretches) {
    FingerprintCounts counts;
    for (const auto& [stretch, copies] : stretches) {
        for (const auto& [fingerprint, times] : stretch.windows) counts[fingerprint] += times * copies;
    }
    return counts;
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
    BaselineCheck(const Stretches& accepted, unsigned tokenizer, const DuplicatedCode& code,
                  std::uint32_t min_tokens)
        : code_(code),
          accepted_(windows_in(accepted)),
          now_(windows_in(code.stretches())),
          min_tokens_(min_tokens) {
        for (const auto& [stretch, copies] : accepted) note_removed_copies(stretch, copies);
        if (tokenizer == parsers::kTokenizerVersion) return;
        for (const auto& [fingerprint, count] : accepted_)
            allowance_ += kAllowancePerLostWindow * lost(fingerprint);
    }

    bool is_new(const CloneClass& clone) {
        const FingerprintCounts own = code_.windows_of(clone);
        return exceeds_baseline(clone, own) && !is_remnant(clone) && !is_explained_by_upgrade(own);
    }

private:
    static constexpr std::uint64_t kAllowancePerLostWindow = 2;

    /// Copies of an accepted stretch that are no longer there as they were.
    struct RemovedCopies {
        const Stretch* stretch;
        std::uint64_t copies;
    };

    [[nodiscard]] std::uint64_t lost(Fingerprint window) const {
        const std::uint64_t accepted = count_in(accepted_, window);
        return accepted - std::min(accepted, count_in(now_, window));
    }

    void note_removed_copies(const Stretch& stretch, std::uint64_t copies) {
        std::vector<std::uint64_t> losses;
        for (const auto& [window, times] : stretch.windows) losses.push_back(lost(window) / times);
        if (losses.empty()) return;
        std::ranges::sort(losses);
        const std::uint64_t removed =
            std::min(copies, losses[losses.size() / 2]);  // common windows come and go
        if (removed == 0) return;
        for (const auto& [phrase, times] : stretch.phrases)
            removed_by_phrase_[phrase].push_back({&stretch, removed});
    }

    /// A class is new if one of its copies has too many tokens that lie in no accepted window: half of them,
    /// or enough for a clone. Tokens count, not windows, since each cut in a copy makes new windows across
    /// the seam, but leaves the tokens on both sides in old ones.
    [[nodiscard]] bool exceeds_baseline(const CloneClass& clone, const FingerprintCounts& own) const {
        // One more copy would raise the count of every window. So if a window that only this class has is
        // within its accepted count, the class has not grown. It is then checked by its own counts alone,
        // without those of other classes that share a part of it.
        const bool has_not_grown = std::ranges::any_of(own, [&](const auto& entry) {
            const auto [fingerprint, count] = entry;
            return count >= clone.occurrences.size() && count == count_in(now_, fingerprint) &&
                   count <= count_in(accepted_, fingerprint);
        });
        const FingerprintCounts& counts_to_check = has_not_grown ? own : now_;
        // Where the copies of a near miss differ, nothing is duplicated.
        const bool has_gaps = clone.kind == clones::Kind::NearMiss &&
                              std::ranges::any_of(own, [](const auto& entry) { return entry.second > 1; });

        return std::ranges::any_of(clone.occurrences, [&](const Occurrence& occurrence) {
            Cover all;
            Cover accepted;
            for (const auto& [tokens, fingerprint] : code_.windows(occurrence)) {
                if (has_gaps && count_in(own, fingerprint) == 1) continue;
                all.add(tokens);
                if (count_in(counts_to_check, fingerprint) <= count_in(accepted_, fingerprint))
                    accepted.add(tokens);
            }
            const std::uint32_t unaccepted = all.tokens - accepted.tokens;
            return unaccepted * 2 > all.tokens || unaccepted >= min_tokens_;
        });
    }

    /// Whether a class is what remains of accepted code after deletions so close together that no window is
    /// left whole. Its phrases must all be in accepted stretches that have lost at least as many copies
    /// as it has.
    [[nodiscard]] bool is_remnant(const CloneClass& clone) const {
        const auto most_phrases = std::ranges::max(
            clone.occurrences, {}, [&](const Occurrence& place) { return code_.phrases(place).size(); });
        const FingerprintCounts phrases = count_fingerprints(code_.phrases(most_phrases));
        const std::vector<RemovedCopies>* candidates = nullptr;
        for (const auto& [phrase, times] : phrases) {
            const auto holders = removed_by_phrase_.find(phrase);
            if (holders == removed_by_phrase_.end()) return false;
            if (candidates == nullptr || holders->second.size() < candidates->size())
                candidates = &holders->second;
        }
        if (candidates == nullptr) return false;
        std::uint64_t copies = 0;
        for (const RemovedCopies& removed : *candidates) {
            const auto is_held = [&](const auto& entry) {
                return entry.second <= count_in(removed.stretch->phrases, entry.first);
            };
            if (std::ranges::all_of(phrases, is_held)) copies += removed.copies;
        }
        return copies >= clone.occurrences.size();
    }

    /// Another tokenizer may cut accepted code into windows that the baseline does not know. Known windows
    /// are then lost, and each lost one adds to an allowance for unknown ones. The allowance never covers
    /// more copies of known code.
    bool is_explained_by_upgrade(const FingerprintCounts& own) {
        std::uint64_t grown = 0;
        std::uint64_t held = 0;
        std::uint64_t unknown = 0;
        std::uint64_t not_yet_allowed = 0;
        for (const auto& [fingerprint, count] : own) {
            const std::uint64_t accepted = count_in(accepted_, fingerprint);
            (accepted == 0 ? unknown : count > accepted ? grown : held) += count;
            if (accepted == 0 && !allowed_.contains(fingerprint)) not_yet_allowed += count;
        }
        if (unknown == 0 || grown > held + unknown / 2 || not_yet_allowed > allowance_) return false;
        allowance_ -= not_yet_allowed;
        for (const auto& [fingerprint, count] : own) allowed_.insert(fingerprint);
        return true;
    }

    const DuplicatedCode& code_;
    FingerprintCounts accepted_;
    FingerprintCounts now_;
    std::uint32_t min_tokens_;
    std::map<Fingerprint, std::vector<RemovedCopies>> removed_by_phrase_;
    std::uint64_t allowance_ = 0;  ///< none unless the tokenizer is another
    std::set<Fingerprint> allowed_;
};

}  // namespace

std::vector<bool> which_are_new(std::span<const CloneClass> classes, const Stretches& accepted,
                                unsigned tokenizer, const Workspace& workspace, const Settings& settings,
                                Job& job) {
    // The baseline also counted the copies that had too few lines to be listed.
    Settings any_length = settings;
    any_length.clones.min_lines = 1;
    std::vector<CloneClass> counted = workspace.find_clones(any_length, job).classes;
    counted.insert(counted.end(), classes.begin(), classes.end());
    for (CloneClass& clone : counted) clone = as_known(std::move(clone), workspace.corpus());
    std::erase_if(counted, [](const CloneClass& clone) { return clone.occurrences.empty(); });

    const DuplicatedCode code(workspace.corpus(), counted, job);
    BaselineCheck check(accepted, tokenizer, code, settings.clones.min_tokens);
    std::vector<bool> verdicts;
    for (const CloneClass& found : classes) {
        job.check();
        const CloneClass clone = as_known(found, workspace.corpus());
        // Baselines of tokenizer 1 come from a search without equal text, so they cannot have accepted any.
        verdicts.push_back(!clone.occurrences.empty() && (tokenizer != 1 || !clone.is_only_equal_text) &&
                           check.is_new(clone));
    }
    return verdicts;
}

}  // namespace clonewheel::engine::format1

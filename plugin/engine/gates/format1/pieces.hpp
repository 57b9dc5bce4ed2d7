// A baseline of format 1 remembers code in small pieces, so that cutting statements out of a copy leaves the
// pieces of the rest as they were. A *phrase* runs from one statement boundary to the next; a *window* is the
// fewest phrases in a row that make kWindowTokens tokens. Users' baselines hold these fingerprints, so never
// change how they are computed.
#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <vector>

#include "base/job.hpp"
#include "corpus/corpus.hpp"
#include "index/clones/types/findings.hpp"

namespace clonewheel::engine::format1 {

/// Depends on the language group, the symbols, and which names are equal: not on spellings, values or
/// spacing. A window's has 32 bits. A phrase is only looked for within one stretch, so 16 do for it.
using Fingerprint = std::uint32_t;

/// Shorter windows recur in unrelated code; longer ones seldom survive an edit.
inline constexpr std::uint32_t kWindowTokens = 16;

struct Piece {
    TokenRange tokens;
    Fingerprint fingerprint = 0;
};

/// How often each piece occurs.
using FingerprintCounts = std::map<Fingerprint, std::uint64_t>;

/// Duplicated code that hangs together: an occurrence, with all those that overlap it.
struct Stretch {
    FingerprintCounts windows;
    FingerprintCounts phrases;

    friend auto operator<=>(const Stretch&, const Stretch&) = default;
};

/// Each stretch with its number of copies.
using Stretches = std::map<Stretch, std::uint32_t>;

/// The pieces of the code that is in some class.
class DuplicatedCode {
public:
    DuplicatedCode(const Corpus& corpus, std::span<const clones::CloneClass> classes, Job& job);

    /// The windows within an occurrence, in order. An occurrence too short to hold one is its own window.
    [[nodiscard]] std::span<const Piece> windows(const clones::Occurrence& occurrence) const;
    [[nodiscard]] std::span<const Piece> phrases(const clones::Occurrence& occurrence) const;

    /// Counts each place once, however many of the class's occurrences it lies in.
    [[nodiscard]] FingerprintCounts windows_of(const clones::CloneClass& clone) const;
    [[nodiscard]] Stretches stretches() const;

private:
    struct File {
        std::vector<Piece> windows;
        std::vector<Piece> phrases;
    };

    [[nodiscard]] static File cut(const Corpus& corpus, FileId id);
    [[nodiscard]] std::vector<clones::Occurrence> joined(
        std::span<const clones::Occurrence> occurrences) const;

    std::map<FileId, File> files_;
    std::set<clones::Occurrence> long_ones_;
    std::map<clones::Occurrence, Piece> short_ones_;
};

[[nodiscard]] FingerprintCounts count_fingerprints(std::span<const Piece> pieces);

}  // namespace clonewheel::engine::format1

// Renamed copies must compare as equal, so a fragment's *shape* replaces each name by the distance to its
// previous use. The hash of a shape groups matching fragments without an index, and gives a class an id that
// survives moving and renaming.
#pragma once

#include <cstdint>
#include <vector>

#include "corpus/corpus.hpp"
#include "index/clones/types/findings.hpp"
#include "index/clones/types/options.hpp"

namespace clonewheel::clones {

/// The distance from a name to its previous use, for one fragment after another, at no cost per fragment.
class NameDistances {
public:
    /// Starts a fragment of a file that has this many names.
    void restart(std::uint32_t names) {
        if (last_.size() < names) last_.resize(names);
        start_ = clock_;
    }

    /// Takes the fragment's next token. 0 unless it is a name that the fragment has used before.
    std::uint32_t next(Token token) {
        ++clock_;
        if (!token.is_name()) return 0;
        const std::uint64_t before = last_[token.name()];
        last_[token.name()] = clock_;
        return before > start_ ? static_cast<std::uint32_t>(clock_ - before) : 0;
    }

private:
    std::vector<std::uint64_t> last_;
    std::uint64_t clock_ = 0;
    std::uint64_t start_ = 0;
};

/// Equal for fragments that match under `options`, and the same in every run. With the defaults,
/// a class's id.
[[nodiscard]] std::uint64_t shape_hash(const Corpus& corpus, const Occurrence& fragment,
                                       const Options& options = {});

/// Whether fragments of one shape have the same names. False where the corpus does not know them.
[[nodiscard]] bool have_same_names(const Corpus& corpus, std::span<const Occurrence> copies);

/// Exact if fragments of one shape also have the same names and values, as far as the corpus knows them.
[[nodiscard]] Kind kind_of(const Corpus& corpus, std::span<const Occurrence> copies);

}  // namespace clonewheel::clones

#include "index/clones/bugs/leftovers.hpp"

#include <algorithm>
#include <vector>

#include "index/clones/bugs/thresholds.hpp"

namespace clonewheel::clones {
namespace {

/// A pair of names that differ.
struct Change {
    TokenPair pair;
    std::uint64_t old_bits = 0;      ///< the Name::word_bits of the original's name
    std::uint64_t dropped_bits = 0;  ///< those that the copy's lacks

    /// Rules out most names without comparing words.
    [[nodiscard]] bool may_apply_to(const Name& name) const {
        return (dropped_bits & ~name.word_bits) == 0 && (old_bits & name.word_bits) != 0;
    }
};

class NearbyCopies {
public:
    NearbyCopies(const RegionCode& code, const LeftoverVisitor& visit)
        : code_(code), visit_(visit), pairer_(code) {}

    void visit_all() {
        std::vector<std::uint32_t> uses_before(code_.names().size());
        for (auto [at, end] = code_.range(); at < end; ++at) {
            if (!code_[at].is_name()) continue;
            const auto earlier = code_.uses(&code_.name(at)).first(uses_before[code_.name_index(at)]++);
            if (code_.clause_at(at).size() > kMaxClause) continue;
            std::size_t tried = 0;
            for (std::size_t back = 0;
                 back < std::min(earlier.size(), kUsesLookedBack) && tried < kOriginalsPerUse; ++back) {
                const TokenPair seed{earlier.rbegin()[static_cast<std::ptrdiff_t>(back)], at};
                if (has_like_neighbours(seed) && visit_copy(seed)) ++tried;
            }
        }
    }

private:
    /// The tokens of a copy, and how far before them its original lies.
    struct Paired {
        std::uint32_t apart;
        std::uint32_t end;
    };

    /// Whether the tokens on both sides have the same shape, but for those in other clauses.
    [[nodiscard]] bool has_like_neighbours(TokenPair seed) const {
        const TokenRange clause = code_.clause_at(seed.right);
        const auto is_alike = [&](std::uint32_t left, std::uint32_t right) {
            return !is_in(clause, right) ||
                   (code_.holds(left) && code_[left].shape() == code_[right].shape());
        };
        return is_alike(seed.left - 1, seed.right - 1) && is_alike(seed.left + 1, seed.right + 1);
    }

    /// False if the code around the seed is no copy.
    bool visit_copy(TokenPair seed) {
        const std::uint32_t apart = seed.right - seed.left;
        std::erase_if(paired_, [&](const Paired& done) { return done.end <= seed.right; });
        if (std::ranges::count(paired_, apart, &Paired::apart) > 0) return true;
        if (!pairer_.pair(seed)) return false;
        paired_.push_back({apart, pairer_.core().end});
        visit_core();
        if (pairer_.sides_met() && pairer_.pair(seed, Pairer::Growth::ForwardFirst)) visit_core();
        return true;
    }

    void visit_core() {
        Pairing& pairing = pairer_.pairing();
        // The pairs of the core come first.
        std::size_t in_core = 0;
        for (auto [at, end] = pairer_.core(); at < end; ++at)
            in_core += in_core < pairing.names.size() && pairing.names[in_core].right == at ? 1 : 0;
        for (int side = 0; side < 2; ++side, pairing.swap_sides()) {
            changes_.clear();
            for (const TokenPair pair : pairing.names) {
                if (pairing.is_kept(pair)) continue;
                const std::uint64_t bits = pairing.old_name(pair).word_bits;
                changes_.push_back({pair, bits, bits & ~pairing.new_name(pair).word_bits});
            }
            if (changes_.empty()) return;
            for (const TokenPair pair : std::span(pairing.names).first(in_core)) {
                if (pairing.is_kept(pair)) visit_kept(pairing, pair);
            }
        }
    }

    /// Visits one leftover for each substitution that applies to the `kept` name.
    void visit_kept(const Pairing& pairing, TokenPair kept) {
        const Name& name = pairing.new_name(kept);
        nearest_.clear();
        for (const Change& change : changes_) {
            if (change.may_apply_to(name)) nearest_.push_back(change.pair);
        }
        std::ranges::sort(nearest_, {}, [&](TokenPair change) {
            return std::pair(distance(change.right, kept.right), change.right);
        });
        tried_.clear();
        for (const TokenPair change : nearest_) {
            const Substitution substitution(pairing.old_name(change), pairing.new_name(change));
            const auto is_same = [&](const Substitution& other) { return other.is_same(substitution); };
            if (!substitution.has_old(name) || std::ranges::any_of(tried_, is_same)) continue;
            tried_.push_back(substitution);
            visit_({pairing, kept, change, substitution});
        }
    }

    const RegionCode& code_;
    const LeftoverVisitor& visit_;
    Pairer pairer_;
    std::vector<Paired> paired_;  ///< other names in these would give the same pairing again
    std::vector<Change> changes_;
    std::vector<TokenPair> nearest_;
    std::vector<Substitution> tried_;
};

}  // namespace

void visit_leftovers(const RegionCode& code, const LeftoverVisitor& visit) {
    NearbyCopies(code, visit).visit_all();
}

}  // namespace clonewheel::clones

#include "index/clones/bugs/third_copies.hpp"

#include <algorithm>

#include "index/clones/bugs/thresholds.hpp"

namespace clonewheel::clones {
namespace {

/// Whether the tokens around `other` have the shape of those around `at`.
bool is_like_place(const RegionCode& code, std::uint32_t at, std::uint32_t other) {
    const TokenRange around = near(code.clause_at(at), at, kThirdCopyContext);
    const TokenRange there{around.begin - at + other, around.end - at + other};
    return code.is_name(other) && code.holds(there.begin) && code.holds(there.end - 1) &&
           code.have_same_shape(around, there);
}

/// The name that stands for the leftover's changed one in the copy around `third`, or null.
const Name* change_at(const Leftover& leftover, std::uint32_t third, Pairer& pairer) {
    const std::uint32_t at = leftover.kept.right;
    if (!pairer.pair({std::min(at, third), std::max(at, third)})) return nullptr;
    Pairing& pairing = pairer.pairing();
    if (third > at) pairing.swap_sides();
    const auto pair = std::ranges::find(pairing.names, leftover.change.right, &TokenPair::right);
    return pair == pairing.names.end() ? nullptr : &pairing.old_name(*pair);
}

}  // namespace

ThirdCopies third_copies(const Leftover& leftover, std::string_view expected, Pairer& pairer) {
    const auto& [pairing, kept, change, substitution] = leftover;
    const RegionCode& code = *pairing.copy.code;
    ThirdCopies found;
    const auto add = [&](const Name& name, const Name& changed) {
        const Name& before = leftover.pairing.old_name(leftover.change);
        if (changed.text == before.text) {
            found.is_crossed = found.is_crossed || name.text == expected;
        } else if (&name == &code.name(leftover.kept.right)) {
            found.keeps = true;
        } else {
            (Substitution(before, changed).has_new(name) ? found.agrees : found.differs) = true;
        }
    };
    std::size_t tried = 0;
    for (std::uint32_t step = 1; step < kThirdCopyReach && tried < kMaxThirdCopies; ++step) {
        for (const std::uint32_t third : {kept.right - step, kept.right + step}) {
            if ((pairing.original.code == &code && third == kept.left) ||
                !is_like_place(code, kept.right, third))
                continue;
            ++tried;
            if (const Name* changed = change_at(leftover, third, pairer)) add(code.name(third), *changed);
        }
    }
    return found;
}

}  // namespace clonewheel::clones

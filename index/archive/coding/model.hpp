// Most streams consist of flags and numbers that the surrounding tokens predict well. They share this
// context-mixing model, so that each stream only has to choose its contexts.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "index/archive/coding/mixer.hpp"

namespace clonewheel::archive {

using Context = std::uint32_t;

template <class... Parts>
[[nodiscard]] constexpr Context context(Parts... parts) {
    Context hash = 0;
    ((hash = (std::rotl(hash, 15) + static_cast<Context>(parts) + 1) * 0x9e3779b1U), ...);
    return hash;
}

/// A counter whose chance is outside these two is trusted alone.
inline constexpr Chance kSurelyClear = 1024;
inline constexpr Chance kSurelySet = 65536 - kSurelyClear;

/// One kind of decision, with N contexts. Counters that collide are shared.
template <std::size_t N, unsigned kTableBits>
class Model {
public:
    using Contexts = std::array<Context, N>;

    template <class Coder>
    bool flag(Coder& coder, bool bit, const Contexts& contexts) {
        return decide(coder, bit, contexts, 0);
    }

    /// Like flag() above, but faster for the many flags that are nearly certain. If the counter for the one
    /// context `gate` is sure, it codes the bit alone: `contexts()` is not called and nothing is mixed.
    template <class Coder, class GetContexts>
    bool flag(Coder& coder, bool bit, Context gate, const GetContexts& contexts) {
        Counter& counter = gates_[gate >> (32 - kGateBits)];
        const Chance chance = counter.chance();
        bit = chance < kSurelyClear || chance > kSurelySet ? coder.code(bit, chance)
                                                           : decide(coder, bit, contexts(), 0);
        counter.update(bit, Counter::kMaxLimit);
        return bit;
    }

    /// Codes any value below 2^32 - 1 as an Elias gamma code of value + 1: first, in unary, how many bits
    /// follow the highest set one, and then those bits.
    template <class Coder>
    std::uint32_t number(Coder& coder, std::uint32_t value, const Contexts& contexts) {
        const auto length = static_cast<unsigned>(std::bit_width(value + 1)) - 1;
        unsigned bits = 0;
        while (bits < 31 && decide(coder, bits < length, contexts, bits)) ++bits;
        std::uint32_t coded = 1;
        for (unsigned left = bits; left-- > 0;) {
            const bool bit = ((value + 1) >> left & 1) != 0;
            const bool modelled = coded < kModelledBelow;
            coded += coded + (modelled ? decide(coder, bit, contexts, kModelledBelow * bits + coded)
                                       : coder.code(bit, kEvenChance));
        }
        return coded - 1;
    }

private:
    static constexpr unsigned kGateBits = kTableBits;
    static constexpr std::uint32_t kModelledBelow = 32;
    static constexpr std::uint32_t kLimit = 255;
    static constexpr std::uint32_t kTableSize = 1U << kTableBits;
    static constexpr std::uint32_t kMixers = 8;

    /// `node` tells the decisions of one number apart.
    template <class Coder>
    [[gnu::noinline]] bool decide(Coder& coder, bool bit, const Contexts& contexts, std::uint32_t node) {
        std::array<Counter*, N> counters{};
        std::array<int, N> odds{};
        std::size_t known = 0;
#pragma GCC unroll 8
        for (std::size_t i = 0; i < N; ++i) {
            counters[i] =
                &counters_[i * kTableSize + ((contexts[i] >> (32 - kTableBits)) + node) % kTableSize];
            odds[i] = counters[i]->odds();
            known = 2 * known + (counters[i]->seen() > 2 ? 1 : 0);
        }
        bit = mixers_[known * kMixers + std::min(node, kMixers - 1)].code(coder, bit, odds);
#pragma GCC unroll 8
        for (Counter* counter : counters) counter->update(bit, kLimit);
        return bit;
    }

    std::vector<Counter> gates_ = std::vector<Counter>(1U << kGateBits);
    std::vector<Counter> counters_ = std::vector<Counter>(N * kTableSize);
    std::vector<Mixer<N>> mixers_ = std::vector<Mixer<N>>(kMixers << N);
};

/// For numbers that are too few to learn much about.
using PlainModel = Model<1, 12>;

}  // namespace clonewheel::archive

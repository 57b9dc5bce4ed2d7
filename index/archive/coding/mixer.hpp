// No single context predicts a bit well everywhere, so several counters each give a chance, and logistic
// mixing learns how far to trust each. An archive must decode alike on every machine, so all of it is integer
// arithmetic, and every constant is a part of the format.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "index/archive/coding/range_coder.hpp"

namespace clonewheel::archive {

/// Odds are ln(p / (1 - p)) in 256ths, up to this far from 0.
inline constexpr int kMaxOdds = 2815;

/// By odds + kMaxOdds.
inline constexpr auto kChanceOfOdds = [] {
    constexpr std::uint64_t kOne = std::uint64_t{1} << 31;
    constexpr std::uint64_t kStep = 2139111403;  // e^(-1/256) * kOne
    std::array<std::uint16_t, 2 * kMaxOdds + 1> chances{};
    std::uint64_t power = kOne;
    for (int odds = 0; odds <= kMaxOdds; ++odds, power = power * kStep / kOne) {
        const std::uint64_t chance = (kOne << 16) / (kOne + power);
        chances[kMaxOdds + odds] = static_cast<std::uint16_t>(chance);
        chances[kMaxOdds - odds] = static_cast<std::uint16_t>(65536 - chance);
    }
    return chances;
}();

/// By the top 12 bits of a chance.
inline constexpr auto kOddsOfChance = [] {
    std::array<std::int16_t, 4096> all{};
    int odds = -kMaxOdds;
    for (std::size_t step = 0; step < all.size(); ++step) {
        while (kChanceOfOdds[odds + kMaxOdds] < 16 * step + 8) ++odds;
        all[step] = static_cast<std::int16_t>(odds);
    }
    return all;
}();

/// The share of set bits among those seen: at first their mean, and past a limit a moving average.
class Counter {
public:
    static constexpr std::uint32_t kMaxLimit = 1023;

    [[nodiscard]] Chance chance() const { return state_ >> 16 | 1; }
    [[nodiscard]] int odds() const { return kOddsOfChance[state_ >> 20]; }
    [[nodiscard]] std::uint32_t seen() const { return state_ & kMaxLimit; }

    void update(bool bit, std::uint32_t limit) {
        const std::int64_t error = (bit ? kCertain : 0) - (state_ >> kCountBits);
        const auto step = static_cast<std::uint32_t>(error * kRates[seen()] >> 16);
        state_ += (step << kCountBits) + (seen() < limit ? 1 : 0);
    }

private:
    static constexpr unsigned kCountBits = 10;
    static constexpr std::int64_t kCertain = (1 << 22) - 1;
    static constexpr auto kRates = [] {  // 1 / (seen + 1.5)
        std::array<std::uint16_t, kMaxLimit + 1> rates{};
        for (std::size_t seen = 0; seen < rates.size(); ++seen) {
            rates[seen] = static_cast<std::uint16_t>(131072 / (2 * seen + 3));
        }
        return rates;
    }();

    std::uint32_t state_ = 1U << 31;  ///< the share in 22 bits, then the count
};

template <std::size_t N>
class Mixer {
public:
    Mixer() { weights_.fill(kFirstWeight); }

    /// Codes a bit by the weighted sum of `odds`, and learns from it.
    template <class Coder>
    bool code(Coder& coder, bool bit, const std::array<int, N>& odds) {
        std::int64_t sum = 0;
#pragma GCC unroll 8
        for (std::size_t i = 0; i < N; ++i) sum += weights_[i] * odds[i];
        const Chance chance =
            kChanceOfOdds[std::clamp<std::int64_t>(sum >> 24, -kMaxOdds, kMaxOdds) + kMaxOdds];
        bit = coder.code(bit, chance);
        const std::int64_t error = (bit ? 65536 : 0) - std::int64_t{chance};
#pragma GCC unroll 8
        for (std::size_t i = 0; i < N; ++i) weights_[i] += error * odds[i] >> 8;
        return bit;
    }

private:
    static constexpr std::int64_t kFirstWeight = (20 << 20) / N;

    std::array<std::int64_t, N> weights_;  ///< 1 is 2^24
};

}  // namespace clonewheel::archive

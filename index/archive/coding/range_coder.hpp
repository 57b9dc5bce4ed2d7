// A model must behave exactly alike when it encodes and when it decodes. So both directions of this binary
// arithmetic coder have the same `code(bit, chance)`, and each model is written once, as a template over the
// coder. The encoder writes the bit and returns it; the decoder ignores it and returns the one it reads.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "index/archive/coding/bytes.hpp"

namespace clonewheel::archive {

/// How likely a bit is to be set, in 65536ths: from 1 to 65535.
using Chance = std::uint32_t;
inline constexpr Chance kEvenChance = 1U << 15;

class Encoder {
public:
    static constexpr bool kDecodes = false;

    bool code(bool bit, Chance chance) {
        const std::uint64_t bound = (range_ >> 16) * chance;
        const std::uint64_t passed = bit ? 0 : bound;
        range_ = bit ? bound : range_ - bound;
        low_ += passed;
        if (low_ < passed) carry();
        if (range_ >> 32 == 0) shift();
        return bit;
    }

    [[nodiscard]] std::string finish() {
        shift();
        shift();
        return std::move(bytes_);
    }

private:
    void carry() {
        for (auto byte = bytes_.rbegin(); byte != bytes_.rend(); ++byte) {
            *byte = static_cast<char>(*byte + 1);
            if (*byte != 0) break;
        }
    }

    void shift() {
        for (int byte = 0; byte < 4; ++byte, low_ <<= 8) bytes_ += static_cast<char>(low_ >> 56);
        range_ <<= 32;
    }

    std::string bytes_;
    std::uint64_t low_ = 0;
    std::uint64_t range_ = UINT64_MAX;
};

class Decoder {
public:
    static constexpr bool kDecodes = true;

    explicit Decoder(std::string_view bytes) : bytes_(bytes) {
        shift();
        shift();
    }

    bool code(bool /*unknown*/, Chance chance) {
        const std::uint64_t bound = (range_ >> 16) * chance;
        const bool bit = value_ < bound;
        value_ -= bit ? 0 : bound;
        range_ = bit ? bound : range_ - bound;
        if (range_ >> 32 == 0) {
            shift();
            range_ <<= 32;
        }
        return bit;
    }

    void finish() const { require(bytes_.empty(), "it has bytes left over"); }

private:
    void shift() {
        require(bytes_.size() >= 4, "it ends too soon");
        for (int byte = 0; byte < 4; ++byte) value_ = value_ << 8 | static_cast<unsigned char>(bytes_[byte]);
        bytes_.remove_prefix(4);
    }

    std::string_view bytes_;
    std::uint64_t value_ = 0;
    std::uint64_t range_ = UINT64_MAX;
};

/// The low `count` bits of `value`, highest first, with no model.
template <class Coder>
std::uint32_t code_bits(Coder& coder, std::uint32_t value, unsigned count) {
    std::uint32_t coded = 0;
    while (count-- > 0) coded = 2 * coded + coder.code((value >> count & 1) != 0, kEvenChance);
    return coded;
}

}  // namespace clonewheel::archive

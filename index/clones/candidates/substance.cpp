#include "index/clones/candidates/substance.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <vector>

#include "index/clones/candidates/thresholds.hpp"
#include "index/clones/syntax/spellings.hpp"

namespace clonewheel::clones {
namespace {

/// A set of patterns, by open addressing.
class Patterns {
public:
    explicit Patterns(std::size_t most) : slots_(std::bit_ceil(2 * most + 2)) {}

    /// Adds the pattern that ends at each token, and counts the new ones. Tokens are compared by `key`.
    std::uint32_t count_new(std::span<const Token> tokens, const auto& key) {
        std::uint32_t count = 0;
        std::uint64_t pattern = 0;
        std::array<std::uint64_t, kPatternTokens> recent{};
        for (std::size_t at = 0; at < tokens.size(); ++at) {
            const std::uint64_t hash = hash_next(0, key(tokens[at]));
            pattern =
                std::rotl(pattern, 7) ^ hash ^ std::rotl(recent[at % kPatternTokens], 7 * kPatternTokens);
            recent[at % kPatternTokens] = hash;
            if (insert(pattern)) ++count;
        }
        return count;
    }

private:
    /// Whether `pattern` is new.
    bool insert(std::uint64_t pattern) {
        const std::uint64_t key = hash_next(0, pattern) | 1;
        std::size_t at = key >> 32;
        while (slots_[at &= slots_.size() - 1] != 0) {
            if (slots_[at++] == key) return false;
        }
        slots_[at] = key;
        return true;
    }

    std::vector<std::uint64_t> slots_;
};

}  // namespace

std::span<const Table> tables_in(const TokenStream& code, TokenRange range) {
    const auto first = std::ranges::partition_point(
        code.tables, [&](const Table& t) { return t.tokens.end <= range.begin; });
    return {first, std::partition_point(first, code.tables.end(),
                                        [&](const Table& t) { return t.tokens.begin < range.end; })};
}

std::uint32_t tokens_outside_tables(const TokenStream& code, TokenRange range) {
    std::uint32_t tokens = range.size();
    for (const Table& table : tables_in(code, range)) {
        tokens -= std::min(table.tokens.end, range.end) - std::max(table.tokens.begin, range.begin);
    }
    return tokens;
}

std::uint32_t substance_of(const TokenStream& code, TokenRange range) {
    Patterns seen(tokens_outside_tables(code, range));
    std::uint32_t substance = 0;
    std::uint32_t begin = range.begin;
    const auto count_up_to = [&](std::uint32_t end) {
        if (begin < end)
            substance += seen.count_new(code.slice({begin, end}), [](Token token) { return token.shape(); });
    };
    for (const Table& table : tables_in(code, range)) {
        count_up_to(table.tokens.begin);
        begin = table.tokens.end;
    }
    count_up_to(range.end);
    return substance;
}

std::uint32_t variety_of_text(const TokenStream& code, TokenRange range) {
    return Patterns(range.size()).count_new(code.slice(range), [&](Token token) {
        return spelled_hash(code, token);
    });
}

}  // namespace clonewheel::clones

#include "index/clones/bugs/region_code.hpp"

#include <algorithm>
#include <numeric>

#include "base/hash.hpp"

namespace clonewheel::clones {

RegionCode::RegionCode(const Search& search, const Fragment& within)
    : search_(search),
      file_(within.file),
      stream_(search.code(file_)),
      units_(search.unit_tree(file_)),
      range_(search.corpus.region_of(within).tokens) {
    index_names();
    index_clauses();
    index_functions();
}

void RegionCode::index_names() {
    std::uint32_t end_name = 0;
    first_name_ = stream_.names.size();
    for (const Token token : stream_.slice(range_)) {
        if (!token.is_name()) continue;
        first_name_ = std::min(first_name_, token.name());
        end_name = std::max(end_name, token.name() + 1);
    }
    std::vector<std::size_t> first_word{0};
    for (std::uint32_t name = first_name_; name < end_name; ++name) {
        split_into_words(stream_.names[name], words_);
        first_word.push_back(words_.size());
    }
    for (std::uint32_t index = 0; index + 1 < first_word.size(); ++index) {
        names_.emplace_back(stream_.names[first_name_ + index],
                            std::span(words_).first(first_word[index + 1]).subspan(first_word[index]));
        by_hash_.emplace_back(hash_bytes(names_.back().text), index);
    }
    std::ranges::sort(by_hash_);

    first_use_.resize(names_.size() + 1);
    for (std::uint32_t at = range_.begin; at < range_.end; ++at) {
        if (is_name(at)) ++first_use_[name_index(at)];
    }
    std::partial_sum(first_use_.begin(), first_use_.end(), first_use_.begin());
    uses_.resize(first_use_.back());
    for (std::uint32_t at = range_.end; at-- > range_.begin;) {
        if (is_name(at)) uses_[--first_use_[name_index(at)]] = at;
    }
}

void RegionCode::index_clauses() {
    clause_of_.reserve(range_.size());
    for (std::uint32_t at = range_.begin; at < range_.end; ++at) {
        if (at == range_.begin || units_.starts_unit(at) || units_.ends_unit(at))
            clause_starts_.push_back(at);
        clause_of_.push_back(static_cast<std::uint32_t>(clause_starts_.size() - 1));
    }
    clause_starts_.push_back(range_.end);
}

void RegionCode::index_functions() {
    functions_.resize(clause_count());
    // The inner come after the outer, and take their own clauses from them.
    for (const Unit& unit : units_.starting_in(range_)) {
        if (!unit.is_function) continue;
        const std::uint32_t last = std::min(unit.tokens.end, range_.end) - 1;
        std::fill(functions_.begin() + clause_index(unit.tokens.begin),
                  functions_.begin() + clause_index(last) + 1, &unit);
    }
}

std::string_view RegionCode::symbol(std::uint32_t at) const {
    if (!holds(at) || is_name(at)) return {};
    return search_.corpus.vocabulary->spelling((*this)[at].symbol());
}

bool RegionCode::is_any(std::uint32_t at, std::initializer_list<std::string_view> spellings) const {
    const std::string_view spelling = symbol(at);
    return !spelling.empty() && std::ranges::find(spellings, spelling) != spellings.end();
}

bool RegionCode::are_equal(TokenRange one, TokenRange other) const {
    return std::ranges::equal(stream_.slice(one), stream_.slice(other));
}

bool RegionCode::have_same_shape(TokenRange one, TokenRange other) const {
    return std::ranges::equal(stream_.slice(one), stream_.slice(other), {}, &Token::shape, &Token::shape);
}

std::uint64_t RegionCode::word_bits(TokenRange range) const {
    std::uint64_t bits = 0;
    for (auto [at, end] = range; at < end; ++at) bits |= (*this)[at].is_name() ? name(at).word_bits : 0;
    return bits;
}

const Name* RegionCode::find(std::string_view text) const {
    const auto found = std::ranges::lower_bound(by_hash_, std::pair(hash_bytes(text), 0U));
    return found != by_hash_.end() && names_[found->second].text == text ? &names_[found->second] : nullptr;
}

std::span<const std::uint32_t> RegionCode::uses(const Name* name) const {
    if (name == nullptr) return {};
    const auto index = static_cast<std::size_t>(name - names_.data());
    return std::span(uses_).first(first_use_[index + 1]).subspan(first_use_[index]);
}

std::span<const std::uint32_t> RegionCode::uses(const Name* name, TokenRange within) const {
    const std::span<const std::uint32_t> all = uses(name);
    return {std::ranges::lower_bound(all, within.begin), std::ranges::lower_bound(all, within.end)};
}

}  // namespace clonewheel::clones

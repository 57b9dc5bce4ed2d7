// The fast algorithms are too intricate to check by reading. So the tests compare them with the definitions,
// written here as plainly as possible, on texts that are also made here.
#pragma once

#include <span>
#include <vector>

#include "index/pbwt/encoding.hpp"
#include "index/pbwt/ranks.hpp"

namespace clonewheel::pbwt::naive {

/// Static symbols and names, not encoded.
using PString = Array<Symbol>;

Array<Symbol> encode(std::span<const Symbol> p_string, Order order = Order::Infinity);
Array<TextPos> psa(const PString& text, Order order = Order::Infinity);
Array<Code> bwt(const PString& text, std::span<const TextPos> psa, Ranks ranks);
Array<Row> lf(std::span<const TextPos> psa);
/// By row, and up to the first separator.
Array<std::uint32_t> common_prefixes(const PString& text, std::span<const TextPos> psa);

/// Every string of up to `longest` of these symbols.
std::vector<PString> all_strings(const PString& alphabet, std::size_t longest);
/// Every text of up to `longest` symbols and a terminator, over a separator, one more static symbol and any
/// number of names; one of each set that p-match.
std::vector<PString> short_texts(std::size_t longest);
/// Random texts full of renamed and overlapping copies; the same ones every time.
std::vector<PString> repetitive_texts(std::size_t count, std::size_t longest);
/// Both kinds, in numbers that keep a test quick.
const std::vector<PString>& sample_texts();

/// `names` distinct names, then every second one again: huge ranks, and long matches that end at them.
PString every_second_name_again(std::uint32_t names);

}  // namespace clonewheel::pbwt::naive

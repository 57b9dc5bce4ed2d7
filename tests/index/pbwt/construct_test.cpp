#include "index/pbwt/construct.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <random>
#include <set>
#include <tuple>

#include "base/error.hpp"
#include "base/parallel.hpp"
#include "index/pbwt/invert.hpp"
#include "index/pbwt/lf.hpp"
#include "index/pbwt/mismatch.hpp"
#include "index/pbwt/prefixes.hpp"
#include "index/pbwt/repeats.hpp"
#include "index/pbwt/row_set.hpp"
#include "tests/index/pbwt/naive.hpp"

namespace clonewheel::pbwt {
namespace {

static_assert(!std::is_constructible_v<Row, TextPos> && !std::equality_comparable_with<Row, TextPos>);
static_assert(sizeof(Row) == sizeof(std::uint32_t) && std::is_trivial_v<Row>);

using testing::PrintToString;

/// Checks the order of neighbours directly, for texts too long for the naive sort.
void expect_sorted_and_invertible(const naive::PString& p_string) {
    const Array<Symbol> text = prev_encode(p_string);
    const Array<TextPos> psa = sort_suffixes(text);
    for (std::size_t row = 1; row < psa.size(); row += 1 + psa.size() / 2000) {
        const TextPos a = psa[row - 1];
        const TextPos b = psa[row];
        const std::uint32_t same =
            match_length(&text[a], &text[b], static_cast<TextPos>(text.size()) - std::max(a, b));
        ASSERT_LT(at_offset(text[a + same], same), at_offset(text[b + same], same)) << "row " << row;
    }
    const SortedText restored = invert(transform(text));
    EXPECT_TRUE(restored.text == text);
    EXPECT_TRUE(restored.psa == psa);
}

TEST(Construct, AgreesWithANaiveSort) {
    for (const naive::PString& p_string : naive::sample_texts()) {
        const Array<TextPos> psa = naive::psa(p_string);
        const Array<Symbol> text = naive::encode(p_string);
        ASSERT_EQ(sort_suffixes(text), psa) << PrintToString(p_string);
        ASSERT_EQ(transform(text), naive::bwt(p_string, psa, Ranks::NoneForLastUse))
            << PrintToString(p_string);
    }
}

TEST(Construct, RefusesATextWithoutItsOneTerminator) {
    for (const Array<Symbol>& text : {Array<Symbol>{}, {2}, {kTerminator, 2}, {kTerminator, kTerminator}}) {
        EXPECT_THROW((void)sort_suffixes(text), UsageError);
    }
}

TEST(Invert, GivesTheTextAndItsPsa) {
    for (const naive::PString& p_string : naive::sample_texts()) {
        const Array<TextPos> psa = naive::psa(p_string);
        const SortedText restored = invert(naive::bwt(p_string, psa, Ranks::NoneForLastUse));
        ASSERT_EQ(restored.text, naive::encode(p_string)) << PrintToString(p_string);
        ASSERT_EQ(restored.psa, psa) << PrintToString(p_string);
    }
}

TEST(Invert, FindsLfWithEitherCodeForLastUses) {
    for (const naive::PString& p_string : naive::sample_texts()) {
        const Array<TextPos> psa = naive::psa(p_string);
        for (const Ranks ranks : {Ranks::NoneForLastUse, Ranks::Wrapped}) {
            Array<Row> lf;
            for (const LfRow& row : recover_lf(naive::bwt(p_string, psa, ranks))) lf.push_back(row.lf);
            ASSERT_EQ(lf, naive::lf(psa)) << PrintToString(p_string);
        }
    }
}

TEST(Invert, AcceptsExactlyTheTransformsAmongAllShortStrings) {
    constexpr std::size_t kLongest = 5;
    std::set<Array<Code>> transforms;
    for (const naive::PString& text : naive::short_texts(kLongest - 1)) {
        transforms.insert(naive::bwt(text, naive::psa(text), Ranks::NoneForLastUse));
    }
    const Array<Code> alphabet{kTerminator, 1, 2, kParameter + 1, kParameter + 2, kParameter + 3, kNone};
    for (const Array<Code>& codes : naive::all_strings(alphabet, kLongest)) {
        if (transforms.contains(codes)) {
            ASSERT_EQ(transform(invert(codes).text), codes);
        } else {
            ASSERT_THROW((void)invert(codes), CorruptData) << PrintToString(codes);
        }
    }
}

TEST(Invert, RefusesRanksOutOfRange) {
    EXPECT_THROW((void)invert({kParameter, kTerminator}), CorruptData);
    EXPECT_THROW((void)invert({kNone - 1, kTerminator}), CorruptData);
}

TEST(Invert, RefusesDamageUnlessItMakesAnotherTransform) {
    int refused = 0;
    int accepted = 0;
    for (const naive::PString& p_string : naive::repetitive_texts(40, 1500)) {
        const Array<Code> bwt = transform(prev_encode(p_string));
        for (std::size_t row = 1; row < bwt.size(); row += 37) {
            Array<Code> damaged = bwt;
            std::swap(damaged[row], damaged[row * 7 % bwt.size()]);
            try {
                ASSERT_EQ(transform(invert(damaged).text), damaged);
                ++accepted;
            } catch (const CorruptData&) {
                ++refused;
            }
        }
    }
    EXPECT_GT(refused, 100);
    EXPECT_GT(accepted, 10);
}

TEST(LongTexts, FullOfCopies) {
    for (const naive::PString& p_string : naive::repetitive_texts(4, 60'000))
        expect_sorted_and_invertible(p_string);
}

/// Long enough to be shared among threads. Every 100,000 symbols, a file ends and `renaming` is added to the
/// names.
Array<Symbol> long_text_of_files(Symbol renaming) {
    constexpr std::size_t kFileLength = 100'000;
    std::mt19937 random(1);
    naive::PString p_string;
    while (p_string.size() < 3 * RowSet::kShardRows) {
        const std::size_t length = random() % 40;
        if (random() % 4 == 0 && p_string.size() > length) {
            const std::size_t from = random() % (p_string.size() - length);
            for (std::size_t i = 0; i < length; ++i) p_string.push_back(p_string[from + i]);
        }
        const auto symbol = static_cast<Symbol>(random() % 20);
        p_string.push_back(symbol < 9 ? 2 + symbol : kParameter + symbol);
    }
    for (std::size_t at = 0; at < p_string.size(); ++at) {
        if (!is_static(p_string[at])) p_string[at] += renaming * static_cast<Symbol>(at / kFileLength);
        if (at % kFileLength == 0) p_string[at] = kSeparator;
    }
    p_string.push_back(kTerminator);
    return prev_encode(p_string);
}

void expect_the_same_on_any_threads(const Array<Symbol>& text) {
    const Array<TextPos> psa = sort_suffixes(text);
    const Array<Code> bwt = transform(text);
    const Array<std::uint32_t> prefixes = prefixes_shortest_first(next_encode(text), psa);
    std::map<unsigned, std::vector<std::tuple<TextPos, std::uint32_t, std::size_t>>> repeats;
    for (const unsigned threads : {1U, 3U}) {
        with_threads(threads, [&] {
            EXPECT_TRUE(sort_suffixes(text) == psa);
            const SortedText restored = invert(bwt);
            EXPECT_TRUE(restored.text == text);
            EXPECT_TRUE(restored.psa == psa);
            EXPECT_TRUE(prefixes_by_comparison(text, next_encode(text), psa) == prefixes);
            for_each_repeat(text, psa, 4, [&](const Repeat& repeat) {
                repeats[threads].emplace_back(repeat.first, repeat.length, repeat.starts.size());
            });
        });
    }
    EXPECT_GT(repeats[1].size(), 1000);
    EXPECT_TRUE(repeats[1] == repeats[3]);
}

TEST(LongTexts, GiveTheSameOnAnyNumberOfThreads) {
    expect_the_same_on_any_threads(long_text_of_files(20));
}

TEST(LongTexts, MayShareParametersAcrossSeparators) {
    expect_the_same_on_any_threads(long_text_of_files(0));
}

TEST(LongTexts, AreRefusedByThreadsIfDamaged) {
    Array<Code> bwt = transform(long_text_of_files(20));
    std::shuffle(bwt.begin() + RowSet::kShardRows / 2, bwt.end() - RowSet::kShardRows, std::mt19937(1));
    with_threads(3, [&] { EXPECT_THROW((void)invert(bwt), CorruptData); });
}

TEST(LongTexts, OfManyDistinctNames) {
    expect_sorted_and_invertible(naive::every_second_name_again(100'000));
}

TEST(LongTexts, OfOneStatement) {
    naive::PString text;
    for (int i = 0; i < 40'000; ++i) text.insert(text.end(), {kParameter, 2, kParameter + 1, 3});
    text.push_back(kTerminator);
    expect_sorted_and_invertible(text);
}

TEST(LongTexts, WithAsManyStaticSymbolsAsPositions) {
    constexpr Symbol kLength = 300'007;  // large enough for arrays in huge pages
    naive::PString text;
    for (Symbol i = 0; i < kLength; ++i) text.push_back(2 + i * 7919 % kLength);
    text.push_back(kTerminator);
    expect_sorted_and_invertible(text);
}

TEST(Cancellation, StopsConstructionAndInversion) {
    const Array<Symbol> text = prev_encode(naive::every_second_name_again(100));
    const Array<Code> bwt = transform(text);
    std::stop_source source;
    source.request_stop();
    EXPECT_THROW((void)sort_suffixes(text, source.get_token()), Cancelled);
    EXPECT_THROW((void)invert(bwt, source.get_token()), Cancelled);
}

}  // namespace
}  // namespace clonewheel::pbwt

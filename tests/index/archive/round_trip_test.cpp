#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "base/parallel.hpp"
#include "index/archive/limits.hpp"
#include "index/archive/text/text_streams.hpp"
#include "index/pbwt/construct.hpp"
#include "tests/index/archive/support.hpp"

namespace clonewheel::archive {
namespace {

constexpr std::uint32_t kSeeds = 12;

auto facts_of(const SourceFile& file) {
    return std::tuple(file.path, file.language(), file.executable, file.size, file.content_hash,
                      file.has_spellings(), file.role);
}

TEST(FullArchive, GivesBackTokensTextAndBytes) {
    for (std::uint32_t seed = 0; seed < kSeeds; ++seed) {
        Vocabulary vocabulary;
        const std::vector<Entry> files = test::random_files(seed, 1 + seed, vocabulary);
        const Reader reader("x.cwa", test::pack(Kind::Full, files, vocabulary));
        Job job;
        const Contents contents = reader.load(vocabulary, job);
        ASSERT_EQ(contents.files.size(), files.size());
        EXPECT_EQ(contents.skipped, (std::vector<SkippedFile>{{"big.c", "too large"}}));
        EXPECT_EQ(reader.manifest().unread, (UnreadFiles{{"f90", 2}}));
        const auto loaded = [&](std::size_t index) -> const TokenStream& {
            return contents.files[index].code();
        };
        for (std::size_t index = files.size(); index-- > 0;) {
            const Entry& entry = files[index];
            EXPECT_EQ(facts_of(contents.files[index]), facts_of(entry.file));
            EXPECT_TRUE(contents.files[index].code() == entry.file.code()) << seed;
            EXPECT_EQ(reader.text(index, loaded, vocabulary), entry.text);
            EXPECT_EQ(reader.bytes(index, entry.text), entry.recoded ? entry.original : entry.text);
        }
    }
}

TEST(FullArchive, BringsThePsaOfEachGroup) {
    Vocabulary vocabulary;
    Job job;
    const std::string archive = test::pack(Kind::Full, test::random_files(3, 20, vocabulary), vocabulary);
    const Contents contents = Reader("x.cwa", archive).load(vocabulary, job);
    ASSERT_EQ(contents.psas.size(), 2U);
    const Corpus corpus{.files = contents.files};
    const std::vector<Group> groups = groups_of(corpus);
    for (const std::size_t group : {0, 1}) {
        const std::vector<SymbolId>& alphabet = contents.alphabets[group];
        pbwt::Array<pbwt::Symbol> text;
        for (const auto& [file, region] : groups[group].regions) {
            const std::span<const Token> tokens = corpus[file].code().slice(region);
            for (auto token = tokens.begin(); token != tokens.end(); ++token) {
                const auto last = std::find(std::reverse_iterator(token), tokens.rend(), *token);
                if (!token->is_name()) {
                    text.push_back(static_cast<pbwt::Symbol>(std::ranges::find(alphabet, token->symbol()) -
                                                             alphabet.begin()));
                } else {
                    text.push_back(last == tokens.rend() ? pbwt::kFirstUse
                                                         : pbwt::kParameter + static_cast<pbwt::Symbol>(
                                                                                  token - last.base() + 1));
                }
            }
            text.push_back(pbwt::kSeparator);
        }
        text.push_back(pbwt::kTerminator);
        EXPECT_EQ(contents.psas[group], pbwt::sort_suffixes(text));
    }
}

TEST(FullArchive, LoadsOnlyWhatASearchNeeds) {
    Vocabulary vocabulary;
    Job job;
    const std::vector<Entry> files = test::random_files(5, 40, vocabulary);
    const Reader reader("x.cwa", test::pack(Kind::Full, files, vocabulary));
    std::ptrdiff_t left_out = 0;
    for (std::size_t index = 0; index < files.size(); ++index) {
        const TokenStream& code = files[index].file.code();
        const Region& region = code.regions.back();
        if (region.tokens.empty()) continue;
        const std::vector sought{Pattern(region.group, code.slice(region.tokens), vocabulary)};
        const Contents part = reader.load(vocabulary, job, sought);
        ASSERT_TRUE(part.has_match.empty() || part.has_match[index]) << index;
        const auto loaded = [&](std::size_t other) -> const TokenStream& { return part.files[other].code(); };
        EXPECT_TRUE(loaded(index) == code) << index;
        EXPECT_EQ(reader.text(index, loaded, vocabulary), files[index].text);
        left_out += std::ranges::count(part.files, nullptr, &SourceFile::document);
    }
    EXPECT_GT(left_out, 500);
}

TEST(StructureOnly, KeepsAllButTheSpellings) {
    for (std::uint32_t seed = 0; seed < kSeeds; ++seed) {
        Vocabulary vocabulary;
        const std::vector<Entry> files = test::random_files(seed, 1 + seed, vocabulary);
        const std::string archive = test::pack(Kind::StructureOnly, files, vocabulary);
        Job job;
        const Contents contents = Reader("x.cwa", archive).load(vocabulary, job);
        const std::vector<std::string> texts = test::unpack(archive);
        for (std::size_t index = 0; index < files.size(); ++index) {
            TokenStream expected = files[index].file.code();
            std::ranges::replace_if(expected.tokens, &Token::is_literal, Token::of_literal(""));
            expected.names = {};
            while (expected.names.size() < files[index].file.code().names.size())
                expected.names.push_back("");
            EXPECT_TRUE(contents.files[index].code() == expected) << seed;
            EXPECT_FALSE(contents.files[index].has_spellings());

            // Under the stored extents, the made-up text has one spelling for each name.
            std::set<std::string_view> spellings;
            std::set<std::pair<std::uint32_t, std::string_view>> uses;
            const std::vector<Piece> pieces = pieces_of(texts[index], expected.layout);
            for (std::uint32_t at = 0; at < expected.size(); ++at) {
                if (!expected.tokens[at].is_name()) continue;
                spellings.insert(pieces[at].token);
                uses.emplace(expected.tokens[at].name(), pieces[at].token);
            }
            EXPECT_EQ(spellings.size(), expected.names.size());
            EXPECT_EQ(uses.size(), expected.names.size());
        }
    }
}

TEST(StructureOnly, IsTheSameForOtherNamesValuesAndComments) {
    Vocabulary vocabulary;
    std::vector<Entry> files = test::random_files(5, 9, vocabulary);
    const auto sections = [&] {
        std::vector<std::string> all;
        for (const Section& section : split_sections(test::pack(Kind::StructureOnly, files, vocabulary))) {
            if (section.stream != Stream::Hashes) all.push_back(section.bytes);
        }
        return all;
    };
    const std::vector<std::string> before = sections();
    for (Entry& entry : files) {
        for (auto at = entry.text.find("secret"); at != std::string::npos; at = entry.text.find("secret")) {
            entry.text.replace(at, 6, "HIDDEN");
        }
    }
    EXPECT_EQ(sections(), before);
}

TEST(Writer, GivesTheSameBytesForAnyBatchesThreadsAndSymbolNumbers) {
    Vocabulary vocabulary;
    std::string expected;
    with_threads(
        1, [&] { expected = test::pack(Kind::Full, test::random_files(3, 20, vocabulary), vocabulary); });
    Vocabulary other;
    for (const char* spelling : {"unused", "if", "}", "("}) other.intern(spelling);
    with_threads(4, [&] {
        Job job;
        Writer writer(Kind::Full, 7, other, test::kTinySections);
        for (const Entry& entry : test::random_files(3, 20, other)) writer.add({entry}, job);
        EXPECT_EQ(writer.finish({{"big.c", "too large"}}, {{"f90", 2}}, job), expected);
    });
}

TEST(Writer, PadsAnArchiveThatWouldBePastTheReadersLimit) {
    const Vocabulary vocabulary;
    Document document{.key = {.language = "c"}, .code = {.regions = {{{0, 1}, "c", "c"}}}};
    document.code.tokens.push_back(Token::of_symbol(SymbolId::LineEnd));
    document.code.layout.push_back({});
    const Entry entry{{.path = "tall.c", .document = share(document)},
                      std::string(kFreeWeight + (2U << 20), '\n')};
    const Reader reader("x.cwa", test::pack(Kind::StructureOnly, {entry}, vocabulary));
    EXPECT_GT(reader.size_of(Stream::Padding), 0U);
    EXPECT_LT(reader.size(), 4000U);
}

}  // namespace
}  // namespace clonewheel::archive

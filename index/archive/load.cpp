// Loading has three stages, each on all cores: it decodes the sections of L, inverts L while it reads
// the names and literals, and decodes the blocks. The blocks come last, after the inversions have
// freed their memory.
#include "index/archive/load.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/parallel.hpp"
#include "index/archive/coding/compress.hpp"
#include "index/archive/streams/pstring.hpp"
#include "index/archive/text/records.hpp"
#include "index/archive/text/spelling_info.hpp"
#include "index/pbwt/invert.hpp"

namespace clonewheel::archive {
namespace {

class Loader {
public:
    Loader(const Store& store, Vocabulary& vocabulary, Job& job)
        : store_(store), manifest_(store.manifest()), job_(job), files_(manifest_.files.size()) {
        traits_table_.add(SymbolId::Terminator, "<terminator>");
        for (const StoredGroup& group : manifest_.groups) {
            std::vector<SymbolId>& alphabet = contents_.alphabets.emplace_back();
            for (const std::string& spelling : group.alphabet) {
                traits_table_.add(alphabet.emplace_back(vocabulary.intern(spelling)), spelling);
            }
        }
        std::vector<std::uint32_t> next(manifest_.groups.size());
        for (const StoredFile& file : manifest_.files) {
            std::vector<std::uint32_t>& starts = starts_.emplace_back();
            for (const StoredRegion& region : file.regions) {
                starts.push_back(next[manifest_.group_of(region)]);
                next[manifest_.group_of(region)] += region.tokens + 1;
            }
        }
    }

    Contents load() {
        decode_columns();
        invert_and_read_spellings();
        contents_.files.resize(files_.size());
        contents_.skipped = manifest_.skipped;
        job_.begin("Reading positions", store_.parts(Stream::Units).size());
        parallel_for(store_.parts(Stream::Units).size(), [&](std::size_t block, std::size_t) {
            read_block(block);
            job_.advance();
        });
        return std::move(contents_);
    }

private:
    void decode_columns() {
        const std::span<const Part> parts = store_.parts(Stream::Pbwt);
        job_.begin("Decoding", parts.size());
        for (const std::uint64_t rows : manifest_.rows()) texts_.emplace_back(rows);
        parallel_for(parts.size(), [&](std::size_t index, std::size_t) {
            const Part& part = parts[index];
            const auto symbols = static_cast<std::uint32_t>(manifest_.groups[part.group].alphabet.size());
            store_.within(part, [&] {
                decode_codes(part.bytes, std::span(texts_[part.group]).subspan(part.first, part.count),
                             symbols);
            });
            job_.advance();
        });
    }

    void invert_and_read_spellings() {
        std::vector<std::size_t> groups(texts_.size());
        std::iota(groups.begin(), groups.end(), 0);
        std::ranges::sort(groups, std::greater(), [&](std::size_t group) { return texts_[group].size(); });
        std::vector<const Part*> sections;
        for (const Stream stream : {Stream::Names, Stream::Literals}) {
            for (const Part& part : store_.parts(stream)) sections.push_back(&part);
        }
        contents_.psas.resize(groups.size());
        job_.begin("Inverting");
        parallel_for(groups.size() + sections.size(), [&](std::size_t task, std::size_t) {
            job_.check();
            task < groups.size() ? invert(groups[task]) : read_spellings(*sections[task - groups.size()]);
        });
    }

    void invert(std::size_t group) {
        pbwt::SortedText sorted = store_.within("the pbwt stream of " + manifest_.groups[group].name, [&] {
            return pbwt::invert(std::move(texts_[group]), job_.stop_token());
        });
        texts_[group] = std::move(sorted.text);
        contents_.psas[group] = std::move(sorted.psa);
    }

    void read_spellings(const Part& part) {
        store_.within(part, [&] {
            const std::string text = decompress(part.bytes, part.text_size);
            std::size_t index = part.first;
            for (const std::string_view record : records_of(text, part.count)) {
                const std::uint32_t tokens = manifest_.files[index].tokens;
                BlockFile& file = files_[index++];
                if (part.stream == Stream::Names) {
                    read_names(record, manifest_.kind, tokens, file.code.names, file.spellings);
                } else {
                    read_literals(record, manifest_.kind, tokens, file.spellings);
                }
            }
        });
    }

    void read_block(std::size_t block) {
        const Part& range = store_.parts(Stream::Units)[block];
        for (std::size_t index = range.first; index < range.first + range.count; ++index) read_tokens(index);
        const auto decode = [&](Stream stream, auto decoder) {
            const Part& part = store_.parts(stream)[block];
            store_.within(part, [&] {
                decoder(part.bytes, std::span(files_).subspan(part.first, part.count), traits_table_);
            });
            job_.check();
        };
        decode(Stream::Units, kUnitCodec.decode);
        decode(Stream::Tables, kTableCodec.decode);
        if (manifest_.kind == Kind::StructureOnly) decode(Stream::Widths, kWidthCodec.decode);
        decode(Stream::Positions, kPositionCodec.decode);
        for (std::size_t index = range.first; index < range.first + range.count; ++index) finish_file(index);
    }

    void read_tokens(std::size_t index) {
        const StoredFile& stored = manifest_.files[index];
        BlockFile& file = files_[index];
        std::vector<RegionText> texts;
        std::uint32_t begin = 0;
        for (const StoredRegion& region : stored.regions) {
            const std::uint32_t group = manifest_.group_of(region);
            texts.push_back(
                {std::span(texts_[group]).subspan(starts_[index][texts.size()], region.tokens + 1),
                 contents_.alphabets[group]});
            file.code.regions.push_back({{begin, begin + region.tokens},
                                         manifest_.languages[region.language].name,
                                         manifest_.groups[group].name,
                                         region.cell,
                                         region.lines_before_cell});
            begin += region.tokens + 1;
        }
        file.text_size = stored.text_size;
        file.code.tokens = store_.within(
            stored.path, [&] { return tokens_of(texts, file.code.names.size(), file.spellings.values); });
    }

    void finish_file(std::size_t index) {
        const StoredFile& stored = manifest_.files[index];
        const bool full = manifest_.kind == Kind::Full;
        TokenStream code = std::exchange(files_[index], {}).code;
        code.tests = stored.tests;
        code.wrapped_ends = stored.wrapped_ends;
        store_.within(stored.path, [&] {
            for (const auto& [token, end] : stored.wrapped_ends)
                require(code.layout[token].end < end, "a statement ends before its last token");
        });
        if (!full) std::ranges::replace_if(code.tokens, &Token::is_literal, Token::of_literal(""));
        contents_.files[index] = {
            .path = stored.path,
            .role = stored.role,
            .executable = stored.executable,
            .size = full ? stored.size : 0,
            .content_hash = full ? stored.hash : 0,
            .document = share({.key = {stored.text_hash, manifest_.languages[stored.language].name,
                                       manifest_.tokenizer_version},
                               .has_spellings = full,
                               .code = std::move(code)})};
    }

    const Store& store_;
    const Manifest& manifest_;
    Job& job_;
    TraitsTable traits_table_;
    std::vector<pbwt::Array<std::uint32_t>> texts_;   ///< by group: first L, and then the text
    std::vector<std::vector<std::uint32_t>> starts_;  ///< by file: of each region in its group's text
    std::vector<BlockFile> files_;
    Contents contents_;
};

}  // namespace

Contents load_contents(const Store& store, Vocabulary& vocabulary, Job& job) {
    return Loader(store, vocabulary, job).load();
}

}  // namespace clonewheel::archive

#include "plugin/engine/archive_upgrade.hpp"

#include <algorithm>
#include <optional>

#include "base/error.hpp"
#include "base/hash.hpp"
#include "base/parallel.hpp"
#include "parsers/sources/role_finder.hpp"
#include "parsers/tokenizer/tokenizer.hpp"

namespace clonewheel::engine {
namespace {

/// The text of a structure-only archive has made-up names and values, which must not be compared. Its tables
/// get back the hashes of their real contents; one that is new gets a hash that matches no other.
void forget_made_up_spellings(TokenStream& code, const TokenStream& stored, std::uint64_t text_hash) {
    std::ranges::replace_if(code.tokens, &Token::is_literal, Token::of_literal(""));
    NameTable blank;
    while (blank.size() < code.names.size()) blank.push_back("");
    code.names = std::move(blank);
    const auto stored_start = [&](const Table& table) { return stored.layout[table.tokens.begin].start; };
    for (Table& table : code.tables) {
        const Position start = code.layout[table.tokens.begin].start;
        const auto same = std::ranges::lower_bound(stored.tables, start, {}, stored_start);
        if (same != stored.tables.end() && stored_start(*same) == start) {
            table = {table.tokens, same->names, same->values};
        } else {
            table.values = static_cast<std::uint32_t>(hash_next(text_hash, table.tokens.begin));
        }
    }
}

/// How long the way is to the top of the project, as far as the paths tell: the folders that all of them
/// start with. A single one does not count, since it may be `tests`.
std::size_t size_of_common_folders(const archive::Manifest& manifest) {
    if (manifest.files.empty()) return 0;
    const std::string& first = manifest.files.front().path;
    const std::string_view common(first.begin(),
                                  std::ranges::mismatch(first, manifest.files.back().path).in1);
    return std::ranges::count(common, '/') > 1 ? common.rfind('/') + 1 : 0;
}

}  // namespace

std::vector<sources::RoleClues> clues_in(const archive::Manifest& manifest, const sources::Options& options) {
    const sources::StatedRoles stated(options);
    const std::size_t above_project = size_of_common_folders(manifest);
    std::vector<sources::RoleClues> all;
    for (const archive::StoredFile& file : manifest.files) {
        sources::RoleClues& clues = all.emplace_back();
        const parsers::Language* language =
            manifest.has_roles() ? nullptr : parsers::language_named(manifest.languages[file.language].name);
        if (language == nullptr) {
            clues.stated = file.role;
        } else {
            clues = sources::clues_in_path(std::string_view(file.path).substr(above_project), *language);
        }
        if (const std::optional<Role> role = stated.of(file.path)) clues.stated = role;
    }
    return all;
}

std::vector<SourceFile> parse_again(const archive::Reader& reader, std::span<const SourceFile> stored,
                                    std::span<const sources::RoleClues> clues, Vocabulary& vocabulary,
                                    Job& job) {
    Vocabulary as_loaded;  // restoring a text reads the vocabulary, while the tokenizers add to it
    as_loaded.intern_all(vocabulary);
    const auto stored_code = [&](std::size_t index) -> const TokenStream& { return stored[index].code; };
    std::vector<SourceFile> files(stored.begin(), stored.end());
    std::vector<std::optional<parsers::Tokenizer>> tokenizers(worker_count());
    job.begin("Parsing", files.size());
    parallel_for(files.size(), [&](std::size_t index, std::size_t worker) {
        job.advance();
        SourceFile& file = files[index];
        const parsers::Language* language = parsers::language_named(file.language);
        if (language == nullptr) return;
        const std::string text = reader.text(index, stored_code, as_loaded);
        file.role = clues[index].role(text, *language);
        if (!tokenizers[worker]) tokenizers[worker].emplace(vocabulary);
        try {
            file.code = tokenizers[worker]->tokenize(text, *language, job.stop_token());
        } catch (const LimitExceeded&) {
            return;
        }
        if (!file.has_spellings)
            forget_made_up_spellings(file.code, stored[index].code, reader.manifest().files[index].text_hash);
    });
    return files;
}

}  // namespace clonewheel::engine

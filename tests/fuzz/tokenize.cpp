// Any text in any language gives sound tokens, or is past a limit of the parser. An input's first line is an
// extension, which chooses the language, and the rest is the file. The tokens are then stored as the cache
// does it, and read back both whole and damaged.
#include <random>

#include "base/error.hpp"
#include "base/hash.hpp"
#include "index/archive/text/text_streams.hpp"
#include "parsers/documents/document_codec.hpp"
#include "parsers/files/text/decode.hpp"
#include "parsers/files/text/lines.hpp"
#include "parsers/tokenizer/tokenizer.hpp"
#include "tests/fuzz/invariants.hpp"

namespace clonewheel {
namespace {

void check_stored_form(const TokenStream& code, Vocabulary& vocabulary) {
    constexpr int kDamagedCopies = 4;
    const std::string stored = parsers::encode_document(code, vocabulary);
    expect(parsers::decode_document(stored, vocabulary) == code, "a stored document comes back the same");
    std::mt19937_64 random(hash_bytes(stored));
    for (int copy = 0; copy < kDamagedCopies; ++copy) {
        std::string damaged = stored;
        const std::size_t at = random() % damaged.size();
        damaged.replace(at, random() % 3, random() % 3, static_cast<char>(damaged[at] ^ 1 << random() % 8));
        try {
            Vocabulary own;
            check_invariants(parsers::decode_document(damaged, own), own);
        } catch (const CorruptData&) {
            continue;
        }
    }
}

}  // namespace
}  // namespace clonewheel

void fuzz(std::string_view input) {
    using namespace clonewheel;
    static Vocabulary vocabulary;
    static parsers::Tokenizer tokenizer(vocabulary);

    const std::string_view extension = files::take_line(input);
    const parsers::Language* language = parsers::language_of_extension(extension);
    if (language == nullptr)
        language = &parsers::languages()[hash_bytes(extension) % parsers::languages().size()].get();
    const std::string text = files::decode(input, "WINDOWS-1252");
    TokenStream code;
    try {
        code = tokenizer.tokenize(text, *language);
    } catch (const LimitExceeded&) {
        return;
    }
    check_invariants(code, vocabulary);
    check_stored_form(code, vocabulary);

    const archive::TextStreams streams = archive::split_text(text, code, vocabulary);
    expect(archive::restore_text(code, {code.names, streams.literals, streams.comments, streams.spacing},
                                 vocabulary, text.size()) == text,
           "the tokens and what lies between them give the text back");
}

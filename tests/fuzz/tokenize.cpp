// Any text in any language gives sound tokens, or is past a limit of the parser. An input's first line is an
// extension, which chooses the language, and the rest is the file.
#include "base/error.hpp"
#include "base/hash.hpp"
#include "index/archive/text/text_streams.hpp"
#include "parsers/files/text/decode.hpp"
#include "parsers/files/text/lines.hpp"
#include "parsers/tokenizer/tokenizer.hpp"
#include "tests/fuzz/invariants.hpp"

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

    const archive::TextStreams streams = archive::split_text(text, code, vocabulary);
    expect(archive::restore_text(code, {code.names, streams.literals, streams.comments, streams.spacing},
                                 vocabulary, text.size()) == text,
           "the tokens and what lies between them give the text back");
}

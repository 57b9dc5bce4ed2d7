// bench_p_string FOLDER FILE: writes the prev-encoded p-string of a folder's files, for bench_index.

#include <cstdio>
#include <span>
#include <stdexcept>
#include <variant>

#include "base/files.hpp"
#include "index/pbwt/encoding.hpp"
#include "parsers/documents/document_parser.hpp"

namespace clonewheel {
namespace {

pbwt::Array<pbwt::Symbol> encode(const TokenStream& code) {
    pbwt::Array<pbwt::Symbol> p_string;
    for (const Token token : code.tokens) {
        p_string.push_back(token.is_name() ? pbwt::kParameter + token.name() : token.shape());
    }
    p_string.push_back(pbwt::kSeparator);
    return pbwt::prev_encode(p_string);
}

void write_p_string(const std::string& folder, const std::string& path) {
    AtomicFile output(path);
    const auto write = [&](const pbwt::Array<pbwt::Symbol>& symbols) {
        output.write({reinterpret_cast<const char*>(symbols.data()), std::span(symbols).size_bytes()});
    };
    Job job;
    parsers::DocumentCache documents;
    parsers::DocumentParser parser(documents, {});
    const files::Options options{.no_ignore = true};
    for (const files::FoundFile& file : files::discover({&folder, 1}, options, job).files) {
        const auto contents = files::contents_of(file.path, *file.language, read_file(file.path), options);
        if (!std::holds_alternative<files::Contents>(contents)) continue;
        const auto parsed = parser.parse(file, std::get<files::Contents>(contents));
        if (const auto* source = std::get_if<SourceFile>(&parsed)) write(encode(source->code()));
    }
    write({pbwt::kTerminator});
    output.commit();
}

}  // namespace
}  // namespace clonewheel

int main(int argc, char** argv) try {
    if (argc != 3) throw std::invalid_argument("usage: bench_p_string FOLDER FILE");
    clonewheel::write_p_string(argv[1], argv[2]);
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
}

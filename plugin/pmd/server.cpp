#include "plugin/pmd/server.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <variant>

#include "base/error.hpp"
#include "parsers/documents/document_parser.hpp"
#include "plugin/pmd/name_distances.hpp"

namespace clonewheel::pmd {
namespace {

constexpr std::string_view kGreeting = "clonewheel-cpd-lexer 1\n";

/// A line with a number, and then that many bytes.
std::string read_field(std::istream& requests) {
    constexpr std::size_t kPiece = std::size_t{1} << 20;  // so that memory is taken only for bytes that come
    std::size_t size = 0;
    if (!(requests >> size) || requests.get() != '\n') throw CorruptData("standard input: expected a length");
    std::string field;
    while (field.size() < size) {
        const std::size_t have = field.size();
        field.resize(have + std::min(size - have, kPiece));
        if (!requests.read(&field[have], static_cast<std::streamsize>(field.size() - have))) {
            throw CorruptData("standard input: a request ends early");
        }
    }
    return field;
}

class Server {
public:
    explicit Server(const std::stop_token& stop) : parser_(documents_, stop) {}

    std::variant<SourceFile, SkippedFile> tokenize(const std::string& path, std::string text) {
        const files::Options options;
        const files::FoundFile file{.path = path, .language = files::language_of(path, text, options)};
        if (file.language == nullptr) return SkippedFile{path, "in no known language"};
        const auto contents = files::contents_of(path, *file.language, std::move(text), options);
        if (const auto* skipped = std::get_if<SkippedFile>(&contents)) return *skipped;
        return parser_.parse(file, std::get<files::Contents>(contents));
    }

    /// Lists a file's tokens for CPD. Each image starts with the token's language group, so that unrelated
    /// languages never match.
    std::string answer(const SourceFile& file) {
        const TokenStream& code = file.code();
        const std::vector<Extent> extents = code.layout.extents({0, code.size()});
        const std::vector<std::uint32_t> distances = distances_within_functions(code);
        std::string lines = fmt::format("{}\n", code.size());
        const auto out = std::back_inserter(lines);
        for (std::uint32_t at = 0; at < code.size(); ++at) {
            const auto [start, end] = extents[at];
            fmt::format_to(out, "{} {} {} {} {} ", start.line, start.column, end.line, end.column,
                           code.region_at(at).group);
            const Token token = code.tokens[at];
            if (token.is_name()) {
                fmt::format_to(out, "<name {}>\n", distances[at]);
            } else if (token.is(SymbolId::Separator)) {
                fmt::format_to(out, "<separator {}>\n", ++separators_);
            } else {
                fmt::format_to(out, "{}\n", documents_.vocabulary()->spelling(token.symbol()));
            }
        }
        return lines;
    }

private:
    parsers::DocumentCache documents_;
    parsers::DocumentParser parser_;
    std::uint64_t separators_ = 0;  ///< numbers the separators, so that no two of them match
};

}  // namespace

void serve(std::istream& requests, const Writer& reply, const Writer& warn, const std::stop_token& stop) {
    Server server(stop);
    reply(kGreeting);
    while (requests.peek() != std::istream::traits_type::eof()) {
        const std::string path = read_field(requests);
        const auto file = server.tokenize(path, read_field(requests));
        if (const auto* skipped = std::get_if<SkippedFile>(&file)) {
            warn(fmt::format("skipped {}: {}", path, skipped->reason));
            reply("0\n");
        } else {
            reply(server.answer(std::get<SourceFile>(file)));
        }
    }
}

}  // namespace clonewheel::pmd

#include "cli/commands/tokens_command.hpp"

#include <fmt/format.h>

#include <iostream>
#include <variant>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "cli/arguments/settings_flags.hpp"
#include "cli/terminal/terminal.hpp"
#include "parsers/documents/document_parser.hpp"
#include "plugin/pmd/server.hpp"
#include "plugin/reports/output/json_writer.hpp"

namespace clonewheel::cli {
namespace {

using reports::JsonWriter;
using reports::Output;

Flag format_flag() {
    return {.name = "format",
            .value = "FORMAT",
            .help = "Format of the list (default text)",
            .choices = {"text", "json"}};
}

/// Writes to stdout with one of the two functions, as `--format` says.
void print_as_asked(const Arguments& arguments, const Job& job, const std::function<void(Output&)>& as_text,
                    const std::function<void(JsonWriter&)>& as_json) {
    const reports::Sink sink = print;
    Output out(sink, job.stop_token());
    if (arguments.get("format") == "json") {
        JsonWriter json(out, 2);
        as_json(json);
    } else {
        as_text(out);
    }
    out.flush();
}

template <class Value>
Value unless_skipped(std::variant<Value, SkippedFile> result) {
    if (const auto* skipped = std::get_if<SkippedFile>(&result)) {
        throw UsageError(fmt::format("{}: a scan skips this file: {}", skipped->path, skipped->reason));
    }
    return std::get<Value>(std::move(result));
}

SourceFile read_source(const Arguments& arguments, parsers::DocumentCache& documents, const Job& job) {
    const files::Options options = settings_from(arguments, {engine::Topic::Files}).files;
    files::FoundFile file{.path = arguments.get("FILE")};
    std::string bytes = read_file(file.path);
    // A single `--language` says what the file is.
    file.language = arguments.all("language").size() == 1 ? parsers::language_named(arguments.get("language"))
                                                          : files::language_of(file.path, bytes, options);
    if (file.language == nullptr) {
        throw UsageError(fmt::format("{}: cannot tell the language; name it with --language", file.path));
    }
    const files::Contents contents =
        unless_skipped(files::contents_of(file.path, *file.language, std::move(bytes), options));
    return unless_skipped(parsers::DocumentParser(documents, job.stop_token()).parse(file, contents));
}

/// A line for each line of code. A name is its number, and at its first use also its spelling: `$1=total`.
void write_p_string(Output& out, const TokenStream& code, const Vocabulary& vocabulary) {
    const std::vector<Extent> extents = code.layout.extents({0, code.size()});
    std::uint32_t line = 0;
    std::uint32_t named = 0;
    for (std::uint32_t at = 0; at < code.size(); ++at) {
        if (extents[at].start.line != line) {
            line = extents[at].start.line;
            out.print("{}{:>5} ", at == 0 ? "" : "\n", line);
        }
        const Token token = code.tokens[at];
        if (!token.is_name()) {
            out.print(" {}", printable(vocabulary.spelling(token.symbol())));
        } else if (token.name() < named) {
            out.print(" ${}", token.name() + 1);
        } else {
            out.print(" ${}={}", ++named, printable(code.names[token.name()]));
        }
    }
    if (code.size() > 0) out.put("\n");
}

void write_position(JsonWriter& json, Position position) {
    json.object([&] {
        json.key("line").number(position.line);
        json.key("column").number(position.column);
    });
}

void write_range(JsonWriter& json, TokenRange range) {
    json.key("begin").number(range.begin);
    json.key("end").number(range.end);
}

void write_tokens(JsonWriter& json, const SourceFile& file, const Vocabulary& vocabulary) {
    const TokenStream& code = file.code();
    const std::vector<Extent> extents = code.layout.extents({0, code.size()});
    auto extent = extents.begin();
    json.key("language").string(file.language());
    json.key("tokens").array(code.tokens, [&](Token token) {
        json.object([&] {
            json.key("kind").string(token.is_name() ? "name" : token.is_literal() ? "literal" : "symbol");
            json.key("text").string(token.is_name() ? code.names[token.name()]
                                                    : vocabulary.spelling(token.symbol()));
            write_position(json.key("start"), extent->start);
            write_position(json.key("end"), extent++->end);
        });
    });
    json.key("regions").array(code.regions, [&](const Region& region) {
        json.object([&] {
            write_range(json, region.tokens);
            json.key("language").string(region.language);
            if (region.cell > 0) json.key("cell").number(region.cell);
        });
    });
    json.key("units").array(code.units, [&](const Unit& unit) {
        json.object([&] {
            write_range(json, unit.tokens);
            json.key("function").boolean(unit.is_function);
        });
    });
    json.key("tables").array(
        code.tables, [&](const Table& table) { json.object([&] { write_range(json, table.tokens); }); });
}

ExitStatus run_tokens(const Arguments& arguments, Job& job) {
    parsers::DocumentCache documents;
    const Vocabulary& vocabulary = *documents.vocabulary();
    const SourceFile file = read_source(arguments, documents, job);
    print_as_asked(
        arguments, job, [&](Output& out) { write_p_string(out, file.code(), vocabulary); },
        [&](JsonWriter& json) { json.object([&] { write_tokens(json, file, vocabulary); }); });
    return ExitStatus::Done;
}

void write_language_table(Output& out) {
    for (const parsers::Language& language : parsers::languages()) {
        out.print("{:<11} {:<11}", language.name, language.title);
        for (const std::string& extension : language.extensions) out.print(" .{}", extension);
        for (const std::string& interpreter : language.interpreters) out.print(" #!{}", interpreter);
        if (language.is_read_on_request) out.put(" (only with --language)");
        out.put("\n");
    }
}

void write_language(JsonWriter& json, const parsers::Language& language) {
    const auto word = [&](const std::string& text) { json.string(text); };
    json.object([&] {
        json.key("name").string(language.name);
        json.key("title").string(language.title);
        json.key("group").string(language.group);
        json.key("extensions").array(language.extensions, word);
        json.key("interpreters").array(language.interpreters, word);
        json.key("on_request").boolean(language.is_read_on_request);
    });
}

ExitStatus run_languages(const Arguments& arguments, Job& job) {
    print_as_asked(arguments, job, write_language_table, [](JsonWriter& json) {
        json.object([&] {
            json.key("languages").array(parsers::languages(), [&](const auto& language) {
                write_language(json, language);
            });
        });
    });
    return ExitStatus::Done;
}

ExitStatus run_cpd_lexer(const Arguments& /*arguments*/, Job& job) {
    const auto reply = [](std::string_view bytes) {
        print(bytes);
        flush();
    };
    pmd::serve(std::cin, reply, say, job.stop_token());
    return ExitStatus::Done;
}

}  // namespace

Command tokens_command() {
    const Flag file{.name = "FILE", .help = "A source file", .required = true};
    return {"tokens", "Show a file's tokens, to see why two fragments match or not",
            with_settings({file, format_flag()}, {engine::Topic::Files}), run_tokens};
}

Command languages_command() {
    return {"languages",
            "List the languages, with their extensions and interpreters",
            {format_flag(), flag_for(engine::setting_named("languages-from"))},
            run_languages};
}

Command cpd_lexer_command() {
    return {"cpd-lexer", "Tokenize files for PMD CPD; started by clonewheel-pmd.jar", {}, run_cpd_lexer};
}

}  // namespace clonewheel::cli

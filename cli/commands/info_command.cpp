#include <fmt/format.h>

#include <map>

#include "base/text.hpp"
#include "cli/commands/archive_commands.hpp"
#include "cli/terminal/terminal.hpp"
#include "index/archive/reader.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/output/json_writer.hpp"

namespace clonewheel::cli {
namespace {

using reports::counted;
using reports::with_commas;

struct Totals {
    std::uint64_t files = 0;
    std::uint64_t tokens = 0;
    std::uint64_t bytes = 0;

    void add(const archive::StoredFile& file) {
        ++files;
        tokens += file.tokens;
        bytes += file.size;
    }
};

struct Overview {
    explicit Overview(const archive::Reader& reader) : manifest(reader.manifest()), size(reader.size()) {
        for (const archive::StoredFile& file : manifest.files) {
            all.add(file);
            languages[language_of(file)].add(file);
        }
        std::uint64_t rest = size;
        for (std::size_t number = 0; number < archive::kStreamNames.size(); ++number) {
            const std::uint64_t bytes = reader.size_of(static_cast<archive::Stream>(number));
            if (bytes > 0) streams.emplace_back(archive::kStreamNames[number], bytes);
            rest -= bytes;
        }
        streams.emplace(streams.begin(), "directory", rest);
    }

    [[nodiscard]] const std::string& language_of(const archive::StoredFile& file) const {
        return manifest.languages[file.language].name;
    }
    [[nodiscard]] std::string_view kind() const {
        return manifest.kind == archive::Kind::Full ? "full" : "structure-only";
    }

    const archive::Manifest& manifest;
    std::uint64_t size;
    Totals all;
    std::map<std::string, Totals> languages;
    std::vector<std::pair<std::string_view, std::uint64_t>> streams;  ///< they add up to the size
};

void print_text(const std::string& path, const Overview& overview, bool list_files) {
    const archive::Manifest& manifest = overview.manifest;
    print(fmt::format("{}: {} archive of {}, format {}, tokenizer {}\n", printable(path), overview.kind(),
                      counted(overview.size, "byte"), manifest.format, manifest.tokenizer_version));
    constexpr std::string_view kLanguageRow = "{:<12}{:>15}{:>15}{:>15}\n";
    const auto print_totals = [&](std::string_view name, const Totals& totals) {
        print(fmt::format(kLanguageRow, printable(name), with_commas(totals.files),
                          with_commas(totals.tokens), with_commas(totals.bytes)));
    };
    print("\n" + fmt::format(kLanguageRow, "language", "files", "tokens", "source bytes"));
    for (const auto& [name, totals] : overview.languages) print_totals(name, totals);
    if (overview.languages.size() > 1) print_totals("all", overview.all);

    print(fmt::format("\n{:<12}{:>15}{:>15}\n", "stream", "bytes", "share"));
    for (const auto& [name, bytes] : overview.streams) {
        const double share = 100 * static_cast<double>(bytes) / static_cast<double>(overview.size);
        print(fmt::format("{:<12}{:>15}{:>14.1f}%\n", name, with_commas(bytes), share));
    }
    if (!manifest.skipped.empty()) print("\nskipped, and not stored\n");
    for (const SkippedFile& file : manifest.skipped) {
        print(fmt::format("{}: {}\n", printable(file.path), printable(file.reason)));
    }
    if (!list_files) return;
    constexpr std::string_view kFileRow = "{:<12}{:>15}{:>15}  {}\n";
    print("\n" + fmt::format(kFileRow, "language", "tokens", "bytes", "path"));
    for (const archive::StoredFile& file : manifest.files) {
        print(fmt::format(kFileRow, printable(overview.language_of(file)), with_commas(file.tokens),
                          with_commas(file.size), printable(file.path)));
    }
}

void write_json(reports::JsonWriter& json, const Overview& overview) {
    const auto write_totals = [&](const Totals& totals) {
        json.object([&] {
            json.key("files").number(totals.files);
            json.key("tokens").number(totals.tokens);
            json.key("bytes").number(totals.bytes);
        });
    };
    json.key("schema").number(1);
    json.key("format").number(overview.manifest.format);
    json.key("kind").string(overview.kind());
    json.key("tokenizer").number(overview.manifest.tokenizer_version);
    json.key("bytes").number(overview.size);
    json.key("summary");
    write_totals(overview.all);
    json.key("languages").object([&] {
        for (const auto& [name, totals] : overview.languages) {
            json.key(name);
            write_totals(totals);
        }
    });
    json.key("streams").object([&] {
        for (const auto& [name, bytes] : overview.streams) json.key(name).number(bytes);
    });
    json.key("files").array(overview.manifest.files, [&](const archive::StoredFile& file) {
        json.object([&] {
            json.key("path").string(file.path);
            json.key("language").string(overview.language_of(file));
            json.key("tokens").number(file.tokens);
            json.key("bytes").number(file.size);
            json.key("executable").boolean(file.executable);
        });
    });
    json.key("skipped").array(overview.manifest.skipped, [&](const SkippedFile& file) {
        json.object([&] {
            json.key("path").string(file.path);
            json.key("reason").string(file.reason);
        });
    });
}

ExitStatus run_info(const Arguments& arguments, Job& job) {
    const archive::Reader reader(arguments.get("ARCHIVE"));
    const Overview overview(reader);
    if (arguments.get("format") != "json") {
        print_text(arguments.get("ARCHIVE"), overview, arguments.has("files"));
        return ExitStatus::Done;
    }
    const reports::Sink sink = print;
    reports::Output out(sink, job.stop_token());
    reports::JsonWriter json(out, 2);
    json.object([&] { write_json(json, overview); });
    out.flush();
    return ExitStatus::Done;
}

}  // namespace

Command info_command() {
    return {"info",
            "Show what an archive holds, and the bytes of each stream",
            {{.name = "ARCHIVE", .help = "The archive to describe", .required = true},
             {.name = "files", .help = "List each file too; JSON always does"},
             {.name = "format", .value = "F", .help = "The form of the output", .choices = {"text", "json"}}},
            run_info};
}

}  // namespace clonewheel::cli

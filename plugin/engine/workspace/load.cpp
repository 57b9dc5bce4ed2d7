#include "plugin/engine/workspace/load.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "base/error.hpp"
#include "base/parallel.hpp"
#include "parsers/documents/document_parser.hpp"
#include "parsers/files/roles/conventions.hpp"

namespace clonewheel::engine {
namespace {

struct Entry {
    SourceFile file;
    Origin origin;
};

/// Adds each file to the entries, or to those that are skipped.
void parse_all(std::vector<Origin> origins, parsers::DocumentCache& documents, Job& job,
               std::vector<Entry>& entries, std::vector<SkippedFile>& skipped) {
    if (origins.empty()) return;
    const auto size_of = [](const Origin& origin) { return origin.found().size; };
    std::ranges::stable_sort(origins, std::greater(), size_of);
    job.begin("Parsing",
              std::transform_reduce(origins.begin(), origins.end(), std::uint64_t{0}, std::plus(), size_of));
    std::vector<std::variant<SourceFile, SkippedFile>> outcomes(origins.size());
    std::vector<parsers::DocumentParser> parsers = parsers::parsers_for_workers(documents, job.stop_token());
    parallel_for(origins.size(), [&](std::size_t item, std::size_t worker) {
        const Origin& origin = origins[item];
        const auto contents = origin.source->contents(origin.file);
        const auto* text = std::get_if<files::Contents>(&contents);
        outcomes[item] =
            text != nullptr ? parsers[worker].parse(origin.found(), *text) : std::get<SkippedFile>(contents);
        job.advance(size_of(origin));
    });
    for (std::size_t item = 0; item < origins.size(); ++item) {
        if (auto* file = std::get_if<SourceFile>(&outcomes[item])) {
            entries.push_back({std::move(*file), origins[item]});
        } else {
            skipped.push_back(std::get<SkippedFile>(std::move(outcomes[item])));
        }
    }
}

/// The likeliest reason why no file is left to scan, to follow the words that say so.
std::string why_nothing_is_left(const files::Discovery& left_out, bool has_other_files,
                                const files::Options& options) {
    const std::vector<SkippedFile>& skipped = left_out.skipped;
    std::string of_skipped = skipped.empty() ? ""
                                             : fmt::format("; {} skipped, such as {} ({})", skipped.size(),
                                                           skipped[0].path, skipped[0].reason);
    if (!has_other_files && !options.roles.admits_all())
        return " that --role lets in; --treat-as GLOB=ROLE corrects a role" + of_skipped;
    if (!skipped.empty()) return of_skipped;
    if (has_other_files) return " but those of --against or --subtract";
    if (left_out.ignored > 0) return "; git's ignore rules left some out, and --no-ignore disregards them";
    if (options.picks_by_name()) return " that --exclude, --include and --language let in";
    std::string unread;
    for (const auto& [extension, count] : left_out.unread)
        unread += fmt::format("; {} .{} not read", count, extension);
    return unread + "; `clonewheel languages` lists the extensions that are read";
}

}  // namespace

LoadedCorpus load_corpus(const Sources& sources, const Inputs& inputs, const Settings& settings,
                         parsers::DocumentCache& documents, Job& job) {
    files::Discovery left_out = sources.left_out();
    std::vector<Entry> entries;
    std::vector<Origin> unparsed;
    for (const Origin& origin : sources.files()) {
        if (std::optional<SourceFile> file = origin.source->parsed(origin.file)) {
            entries.push_back({std::move(*file), origin});
        } else {
            unparsed.push_back(origin);
        }
    }
    parse_all(std::move(unparsed), documents, job, entries, left_out.skipped);
    std::erase_if(entries,
                  [&](const Entry& entry) { return entry.file.parts_in(settings.files.roles).empty(); });
    std::ranges::sort(entries, {}, [](const Entry& entry) {
        return std::tie(entry.file.path, entry.file.archive, entry.file.revision);
    });
    std::ranges::sort(left_out.skipped);

    const auto has = [&](Purpose purpose) {
        return std::ranges::any_of(entries,
                                   [&](const Entry& entry) { return entry.file.purpose == purpose; });
    };
    // A hook must let a commit through that holds no source code.
    if (!has(Purpose::Scanned) && !settings.staged && !inputs.may_be_empty) {
        throw UsageError(fmt::format("no source file to scan{}{}{}", inputs.paths.empty() ? "" : " in ",
                                     fmt::join(inputs.paths, ", "),
                                     why_nothing_is_left(left_out, !entries.empty(), settings.files)));
    }
    if (!settings.against.empty() && !has(Purpose::Against)) {
        throw UsageError(fmt::format("--against: no source file to compare with in {}",
                                     fmt::join(settings.against, ", ")));
    }

    LoadedCorpus loaded{{.vocabulary = documents.vocabulary(),
                         .skipped = std::move(left_out.skipped),
                         .unread = std::move(left_out.unread),
                         .roles = settings.files.roles}};
    for (const parsers::Language& language : parsers::languages())
        loaded.corpus.evidence[language.group] = language.evidence;
    for (auto& [file, origin] : entries) {
        file.is_frozen = files::conventions::is_frozen(file.path);
        if (sources.all.size() == 1)
            file.archive.clear();  // so that an archive gives the report of its folder
        loaded.corpus.files.push_back(std::move(file));
        loaded.origins.push_back(origin);
    }
    return loaded;
}

}  // namespace clonewheel::engine

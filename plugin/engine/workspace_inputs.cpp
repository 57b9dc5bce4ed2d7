#include "plugin/engine/workspace_inputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <numeric>
#include <optional>
#include <set>
#include <tuple>
#include <utility>

#include "base/error.hpp"
#include "base/hash.hpp"
#include "base/parallel.hpp"
#include "parsers/sources/conventions.hpp"
#include "parsers/sources/discover.hpp"
#include "parsers/sources/read.hpp"
#include "parsers/sources/reasons.hpp"
#include "parsers/sources/screen.hpp"
#include "plugin/engine/archive_upgrade.hpp"

namespace clonewheel::engine {
namespace {

namespace fs = std::filesystem;

struct Root {
    std::string path;
    Purpose purpose;
};

struct Entry {
    SourceFile file;
    Origin origin;
};

/// A source file that is still to be read.
struct Pending {
    sources::FoundFile found;
    Purpose purpose = Purpose::Scanned;
    const Buffer* buffer = nullptr;
};

std::string real_path(const std::string& path) {
    std::error_code error;
    const fs::path real = fs::weakly_canonical(fs::absolute(path, error), error);
    return error ? path : real.string();
}

/// A file that several roots lead to takes the purpose of the first, so inner roots stand before outer ones.
std::vector<Root> roots_of(const Inputs& inputs, const Settings& settings) {
    std::vector<Root> roots;
    roots.reserve(settings.subtract.size() + settings.against.size() + inputs.paths.size());
    for (const std::string& path : settings.subtract) roots.push_back({path, Purpose::Subtracted});
    for (const std::string& path : settings.against) roots.push_back({path, Purpose::Against});
    const bool purposes_differ = !roots.empty();
    for (const std::string& path : inputs.paths) roots.push_back({path, Purpose::Scanned});
    if (purposes_differ)
        std::ranges::stable_sort(roots, std::greater(),
                                 [](const Root& root) { return real_path(root.path).size(); });
    return roots;
}

class Loader {
public:
    Loader(const Settings& settings, Job& job, const LoadedInputs* previous)
        : options_(settings.sources), job_(job), previous_(previous) {
        loaded_.encoding = options_.encoding;
        loaded_.corpus.roles = options_.roles;
        // So that tokens can be copied as they are.
        if (previous != nullptr) vocabulary().intern_all(*previous->corpus.vocabulary);
    }

    void add_archive(const Root& root, bool among_others);
    void add_sources(const std::vector<Root>& roots, const std::vector<Buffer>& buffers);
    LoadedInputs finish(const Inputs& inputs, const Settings& settings);

private:
    using Outcome = std::variant<Entry, SkippedFile>;

    Vocabulary& vocabulary() { return *loaded_.corpus.vocabulary; }
    [[nodiscard]] bool has_wanted_role(const SourceFile& file) const {
        return !file.parts_in(options_.roles).empty();
    }
    std::optional<std::string> reason_to_skip(const OpenArchive& open, std::size_t index);
    void add_buffers(const std::vector<Buffer>& buffers, std::vector<Pending>& pending) const;
    [[nodiscard]] const SourceFile* unchanged(const Pending& pending, std::string_view bytes) const;
    Outcome read(const Pending& pending, std::optional<parsers::Tokenizer>& tokenizer);
    [[noreturn]] void throw_nothing_to_scan(const Inputs& inputs) const;

    const sources::Options& options_;
    Job& job_;
    const LoadedInputs* previous_;
    LoadedInputs loaded_;
    std::vector<Entry> entries_;
    std::size_t ignored_ = 0;
};

std::optional<std::string> Loader::reason_to_skip(const OpenArchive& open, std::size_t index) {
    const SourceFile& file = open.contents.files[index];
    if (file.size > options_.max_file_size) return sources::reasons::kTooLarge;
    if (options_.skip_generated && file.has_spellings &&
        sources::is_generated(open.text(index, vocabulary()))) {
        return sources::reasons::kGenerated;
    }
    return std::nullopt;
}

void Loader::add_archive(const Root& root, bool among_others) {
    OpenArchive& open = loaded_.archives.emplace_back();
    open.reader = std::make_unique<archive::Reader>(root.path);
    open.contents = open.reader->load(vocabulary(), job_);
    for (const SourceFile& file : open.contents.files) open.code.push_back(&file.code);
    const archive::Manifest& manifest = open.reader->manifest();
    const std::vector<sources::RoleClues> clues = clues_in(manifest, options_);
    std::vector<SourceFile> parsed;
    open.is_parsed_again = manifest.tokenizer_version != parsers::kTokenizerVersion;
    if (open.is_parsed_again) {
        parsed = parse_again(*open.reader, open.contents.files, clues, vocabulary(), job_);
        loaded_.notes.push_back(
            fmt::format("{}: packed by another release, so it was parsed again; {}", root.path,
                        manifest.kind == archive::Kind::Full ? "to save that time, pack it into a new archive"
                                                             : "for exact results, pack its sources again"));
    }
    std::vector<SourceFile>& files = open.is_parsed_again ? parsed : open.contents.files;

    std::vector<std::size_t> admitted;
    for (std::size_t index = 0; index < files.size(); ++index) {
        job_.check();
        if (!sources::admits(options_, files[index].path, files[index].language)) continue;
        files[index].role = clues[index].stated.value_or(files[index].role);
        if (!has_wanted_role(files[index])) continue;
        if (auto reason = reason_to_skip(open, index)) {
            loaded_.corpus.skipped.push_back({files[index].path, std::move(*reason)});
        } else {
            admitted.push_back(index);
        }
    }
    for (const SkippedFile& skipped : open.contents.skipped) {
        const parsers::Language* language = sources::language_of(skipped.path, {}, options_);
        if (sources::admits(options_, skipped.path, language != nullptr ? language->name : "")) {
            loaded_.corpus.skipped.push_back(skipped);
        }
    }
    if (options_.languages.empty()) {
        for (const auto& [extension, count] : manifest.unread) loaded_.corpus.unread[extension] += count;
    }
    if (among_others || open.is_parsed_again || admitted.size() < files.size()) open.contents.psas.clear();
    for (const std::size_t index : admitted) {
        files[index].purpose = root.purpose;
        if (among_others) files[index].archive = root.path;
        entries_.push_back({std::move(files[index]), InArchive{loaded_.archives.size() - 1, index}});
    }
}

void Loader::add_buffers(const std::vector<Buffer>& buffers, std::vector<Pending>& pending) const {
    if (buffers.empty()) return;
    std::map<std::string, const Buffer*> by_path;
    for (const Buffer& buffer : buffers) by_path[real_path(buffer.path)] = &buffer;
    for (Pending& file : pending) {
        if (const auto node = by_path.extract(real_path(file.found.path))) file.buffer = node.mapped();
    }
    for (const auto& [path, buffer] : by_path) {
        const parsers::Language* language = sources::language_of(buffer->path, buffer->bytes, options_);
        if (language == nullptr || !sources::admits(options_, buffer->path, language->name)) continue;
        const sources::FoundFile found{.path = buffer->path,
                                       .language = language,
                                       .size = buffer->bytes.size(),
                                       .clues = sources::clues_to_role(buffer->path, *language, options_)};
        pending.push_back({found, Purpose::Scanned, buffer});
    }
}

const SourceFile* Loader::unchanged(const Pending& pending, std::string_view bytes) const {
    if (previous_ == nullptr || previous_->encoding != options_.encoding) return nullptr;
    const std::vector<SourceFile>& files = previous_->corpus.files;
    const auto file = std::ranges::lower_bound(files, pending.found.path, {}, &SourceFile::path);
    const bool same = file != files.end() && file->path == pending.found.path &&
                      !std::holds_alternative<InArchive>(previous_->origins[file - files.begin()]) &&
                      file->language == pending.found.language->name &&
                      file->content_hash == hash_bytes(bytes);
    return same ? &*file : nullptr;
}

Loader::Outcome Loader::read(const Pending& pending, std::optional<parsers::Tokenizer>& tokenizer) {
    auto read = pending.buffer != nullptr ? sources::read(pending.found, pending.buffer->bytes, options_)
                                          : sources::read(pending.found, options_);
    if (auto* skipped = std::get_if<SkippedFile>(&read)) return std::move(*skipped);
    const auto& contents = std::get<sources::Contents>(read);

    Entry entry;
    if (const SourceFile* known = unchanged(pending, contents.bytes)) {
        entry.file = *known;
        entry.file.role = pending.found.clues.role(contents.text(), *pending.found.language);
    } else {
        if (!tokenizer) tokenizer.emplace(vocabulary());
        auto parsed = sources::parse(pending.found, contents, *tokenizer, job_.stop_token());
        if (auto* skipped = std::get_if<SkippedFile>(&parsed)) return std::move(*skipped);
        entry.file = std::get<SourceFile>(std::move(parsed));
    }
    entry.file.purpose = pending.purpose;
    if (pending.buffer != nullptr) {
        entry.origin = InMemory{std::string(contents.text())};
    } else {
        entry.origin = OnDisk{fs::absolute(pending.found.path)};
    }
    return entry;
}

void Loader::add_sources(const std::vector<Root>& roots, const std::vector<Buffer>& buffers) {
    std::vector<std::string> paths(roots.size());
    std::ranges::transform(roots, paths.begin(), &Root::path);
    sources::Discovery discovery = sources::discover(paths, options_, job_);
    ignored_ = discovery.ignored;
    for (const auto& [extension, count] : discovery.unread) loaded_.corpus.unread[extension] += count;
    std::vector<SkippedFile>& skipped = loaded_.corpus.skipped;
    std::ranges::move(discovery.skipped, std::back_inserter(skipped));

    std::vector<Pending> pending;
    pending.reserve(discovery.files.size());
    for (sources::FoundFile& found : discovery.files) {
        const Purpose purpose = roots[found.root].purpose;
        pending.push_back({std::move(found), purpose});
    }
    add_buffers(buffers, pending);
    std::ranges::stable_sort(pending, std::greater(), [](const Pending& file) { return file.found.size; });

    job_.begin("Parsing", std::transform_reduce(pending.begin(), pending.end(), std::uint64_t{0}, std::plus(),
                                                [](const Pending& file) { return file.found.size; }));
    std::vector<Outcome> outcomes(pending.size());
    std::vector<std::optional<parsers::Tokenizer>> tokenizers(worker_count());
    parallel_for(pending.size(), [&](std::size_t item, std::size_t worker) {
        outcomes[item] = read(pending[item], tokenizers[worker]);
        job_.advance(pending[item].found.size);
    });
    for (Outcome& outcome : outcomes) {
        if (auto* entry = std::get_if<Entry>(&outcome)) {
            if (has_wanted_role(entry->file)) entries_.push_back(std::move(*entry));
        } else {
            skipped.push_back(std::get<SkippedFile>(std::move(outcome)));
        }
    }
}

void Loader::throw_nothing_to_scan(const Inputs& inputs) const {
    std::string message = "no source file to scan";
    if (!inputs.paths.empty()) message += fmt::format(" in {}", fmt::join(inputs.paths, ", "));
    const std::vector<SkippedFile>& skipped = loaded_.corpus.skipped;
    if (entries_.empty() && !options_.roles.admits_all()) {
        message += " that --role lets in; --treat-as GLOB=ROLE corrects a role";
    } else if (!skipped.empty()) {
        message +=
            fmt::format("; {} skipped, such as {} ({})", skipped.size(), skipped[0].path, skipped[0].reason);
    } else if (!entries_.empty()) {
        message += " but those of --against or --subtract";
    } else if (ignored_ > 0) {
        message += "; git's ignore rules left some out, and --no-ignore disregards them";
    } else if (!options_.excludes.empty() || !options_.languages.empty()) {
        message += " that --exclude and --language let in";
    } else {
        for (const auto& [extension, count] : loaded_.corpus.unread)
            message += fmt::format("; {} .{} not read", count, extension);
        message += "; `clonewheel languages` lists the extensions that are read";
    }
    throw UsageError(message);
}

LoadedInputs Loader::finish(const Inputs& inputs, const Settings& settings) {
    Corpus& corpus = loaded_.corpus;
    std::ranges::sort(corpus.skipped);
    const auto has = [&](Purpose purpose) {
        return std::ranges::any_of(entries_,
                                   [&](const Entry& entry) { return entry.file.purpose == purpose; });
    };
    if (!has(Purpose::Scanned)) throw_nothing_to_scan(inputs);
    if (!settings.against.empty() && !has(Purpose::Against)) {
        throw UsageError(fmt::format("--against: no source file to compare with in {}",
                                     fmt::join(settings.against, ", ")));
    }
    std::ranges::sort(entries_, {},
                      [](const Entry& entry) { return std::tie(entry.file.path, entry.file.archive); });
    corpus.files.reserve(entries_.size());  // archives point into it
    for (Entry& entry : entries_) {
        entry.file.is_frozen = sources::conventions::is_frozen(entry.file.path);
        corpus.files.push_back(std::move(entry.file));
        if (const auto* place = std::get_if<InArchive>(&entry.origin);
            place != nullptr && !loaded_.archives[place->archive].is_parsed_again) {
            loaded_.archives[place->archive].code[place->file] = &corpus.files.back().code;
        }
        loaded_.origins.push_back(std::move(entry.origin));
    }
    return std::move(loaded_);
}

}  // namespace

LoadedInputs load_inputs(const Inputs& inputs, const Settings& settings, Job& job,
                         const LoadedInputs* previous) {
    std::vector<Root> archives;
    std::vector<Root> others;
    std::set<std::string> seen;
    for (Root& root : roots_of(inputs, settings)) {
        if (!archive::is_archive(root.path)) {
            others.push_back(std::move(root));
        } else if (seen.insert(real_path(root.path)).second) {
            archives.push_back(std::move(root));
        }
    }
    const bool has_sources = !others.empty() || !inputs.buffers.empty();
    Loader loader(settings, job, previous);
    for (const Root& root : archives) loader.add_archive(root, has_sources || archives.size() > 1);
    if (has_sources) loader.add_sources(others, inputs.buffers);
    return loader.finish(inputs, settings);
}

}  // namespace clonewheel::engine

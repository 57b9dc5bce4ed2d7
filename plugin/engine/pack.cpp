#include "plugin/engine/pack.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <filesystem>
#include <list>
#include <map>
#include <numeric>
#include <optional>
#include <variant>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/hash.hpp"
#include "base/parallel.hpp"
#include "index/archive/reader.hpp"
#include "index/archive/writer.hpp"
#include "parsers/sources/read.hpp"
#include "plugin/engine/archive_upgrade.hpp"
#include "plugin/engine/unpack.hpp"

namespace clonewheel::engine {
namespace {

namespace fs = std::filesystem;

/// About this much source is in memory at a time.
constexpr std::uint64_t kBatchBytes = 24U << 20;

struct LoadedArchive {
    explicit LoadedArchive(const std::string& path) : reader(path) {}

    archive::Reader reader;
    std::vector<SourceFile> files;
};

/// A file to pack: on disk, or in one of the archives among the inputs.
struct Input {
    sources::FoundFile found;
    const LoadedArchive* archive = nullptr;
    std::size_t index = 0;
};

void check_output(const std::string& output) {
    std::error_code missing;
    const fs::file_status status = fs::status(output, missing);
    if (output == "-" || !fs::path(output).has_filename() || fs::is_directory(status)) {
        throw UsageError(fmt::format("'{}' is no file name; give the archive one, such as code.cwa", output));
    }
    if (!fs::exists(status) || archive::is_archive(output)) return;
    if (fs::is_regular_file(status) && fs::is_empty(output, missing)) return;
    throw UsageError(output + ": it is there already and is not an archive; choose another name");
}

class Packer {
public:
    Packer(const sources::Options& sources, const PackOptions& options, Job& job)
        : sources_(sources),
          options_(options),
          job_(job),
          writer_(options.structure_only ? archive::Kind::StructureOnly : archive::Kind::Full,
                  parsers::kTokenizerVersion, vocabulary_) {}

    PackResult pack(std::span<const std::string> paths, const std::string& output) {
        check_output(output);
        gather(paths);
        if (inputs_.empty()) throw nothing_in(paths);
        if (options_.update && archive::is_archive(output)) take_old_tokens(output);
        add_all();
        if (result_.files == 0) throw nothing_in(paths);
        known_.clear();
        archives_.clear();

        std::ranges::sort(result_.skipped);
        const std::string bytes = writer_.finish(result_.skipped, unread_, job_);
        job_.begin("Writing");
        std::error_code unknown;
        AtomicFile file(fs::is_symlink(output, unknown) ? fs::weakly_canonical(output, unknown)
                                                        : fs::path(output));
        file.write(bytes);
        job_.check();
        file.commit();
        result_.archive_bytes = bytes.size();
        result_.parsed = parsed_;
        return std::move(result_);
    }

private:
    [[nodiscard]] UsageError nothing_in(std::span<const std::string> paths) const {
        std::string message = "no source file to pack";
        for (const std::string& path : paths) message += (&path == paths.data() ? " in " : ", ") + path;
        if (!result_.skipped.empty()) {
            message += fmt::format("; {} is skipped: {}", result_.skipped[0].path, result_.skipped[0].reason);
        } else if (!sources_.roles.admits_all()) {
            message += " that --role lets in";
        } else if (!sources_.excludes.empty() || !sources_.languages.empty()) {
            message += " that --exclude and --language let in";
        }
        return UsageError{message};
    }

    void gather(std::span<const std::string> paths) {
        std::vector<std::string> roots;
        for (const std::string& path : paths)
            archive::is_archive(path) ? gather_archive(path) : roots.push_back(path);
        sources::Discovery found = sources::discover(roots, sources_, job_);
        for (sources::FoundFile& file : found.files) inputs_.push_back({std::move(file)});
        result_.skipped.insert(result_.skipped.end(), found.skipped.begin(), found.skipped.end());
        result_.unknown = std::move(found.unknown);
        result_.aliases = std::move(found.aliases);
        result_.ignored = found.ignored;
        for (const auto& [extension, count] : found.unread) unread_[extension] += count;

        const auto path_of = [](const Input& input) -> const std::string& { return input.found.path; };
        std::ranges::sort(inputs_, {}, path_of);
        if (const auto twice = std::ranges::adjacent_find(inputs_, {}, path_of); twice != inputs_.end()) {
            throw UsageError(twice->found.path +
                             ": two inputs have a file of this path, and an archive holds only one");
        }
        std::map<std::string, std::string_view> by_place;
        for (const Input& input : inputs_) {
            const auto [other, is_new] = by_place.emplace(unpacked_path(path_of(input)), path_of(input));
            if (is_new) continue;
            throw UsageError(
                fmt::format("{} and {} would be unpacked to one place; pack them from a folder above both",
                            other->second, path_of(input)));
        }
    }

    void gather_archive(const std::string& path) {
        LoadedArchive& loaded = archives_.emplace_back(path);
        const archive::Manifest& manifest = loaded.reader.manifest();
        if (manifest.kind != archive::Kind::Full) {
            throw UsageError(path +
                             ": a structure-only archive has no sources to pack; copy the file instead");
        }
        load(loaded);
        result_.skipped.insert(result_.skipped.end(), manifest.skipped.begin(), manifest.skipped.end());
        for (const auto& [extension, count] : manifest.unread) unread_[extension] += count;
        const std::vector<sources::RoleClues> clues = clues_in(manifest, sources_);
        for (std::size_t index = 0; index < loaded.files.size(); ++index) {
            const SourceFile& file = loaded.files[index];
            if (!sources::admits(sources_, file.path, file.language)) continue;
            const parsers::Language* language = parsers::language_named(file.language);
            if (language == nullptr) {
                throw UsageError(fmt::format("{}: this Clonewheel cannot parse {}", path, file.language));
            }
            inputs_.push_back(
                {{file.path, language, file.size, file.executable, 0, clues[index]}, &loaded, index});
        }
    }

    void load(LoadedArchive& loaded) {
        loaded.files = loaded.reader.load(vocabulary_, job_).files;
        const archive::Manifest& manifest = loaded.reader.manifest();
        if (manifest.tokenizer_version != parsers::kTokenizerVersion) return;
        for (std::size_t index = 0; index < loaded.files.size(); ++index) {
            const SourceFile& file = loaded.files[index];
            known_.try_emplace({manifest.files[index].text_hash, file.language}, &file.code);
        }
    }

    void take_old_tokens(const std::string& output) try {
        LoadedArchive& old = archives_.emplace_back(output);
        if (old.reader.manifest().kind == archive::Kind::StructureOnly && !options_.structure_only) {
            // Whoever gets this file is not meant to read the code.
            throw UsageError(output +
                             ": it is structure-only; add --structure-only to keep it so, "
                             "or leave out --update to replace it with a full archive");
        }
        if (old.reader.manifest().tokenizer_version == parsers::kTokenizerVersion) return load(old);
        result_.note = output + ": it was packed with another tokenizer, so every file was parsed";
    } catch (const CorruptData& error) {
        result_.note = fmt::format("{}; so every file was parsed", error.what());
    }

    void add_all() {
        std::vector<parsers::Tokenizer> tokenizers;
        tokenizers.reserve(worker_count());
        for (std::size_t worker = 0; worker < worker_count(); ++worker) tokenizers.emplace_back(vocabulary_);
        job_.begin("Packing",
                   std::transform_reduce(inputs_.begin(), inputs_.end(), std::uint64_t{0}, std::plus(),
                                         [](const Input& input) { return input.found.size; }));
        for (std::span<const Input> rest = inputs_; !rest.empty();) {
            std::size_t count = 0;
            for (std::uint64_t bytes = 0; count < rest.size() && bytes < kBatchBytes; ++count) {
                bytes += rest[count].found.size;
            }
            writer_.add(read_batch(rest.first(count), tokenizers), job_);
            rest = rest.subspan(count);
        }
    }

    std::vector<archive::Entry> read_batch(std::span<const Input> inputs,
                                           std::span<parsers::Tokenizer> tokenizers) {
        // Restoring a file reads the vocabulary, so it cannot run beside the parsers, which add to it.
        std::vector<std::variant<sources::Contents, SkippedFile>> contents(inputs.size());
        parallel_for(inputs.size(), [&](std::size_t index, std::size_t) {
            job_.check();
            contents[index] = read(inputs[index]);
        });
        std::vector<std::size_t> order(inputs.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::sort(order, std::greater(), [&](std::size_t index) { return inputs[index].found.size; });
        std::vector<std::variant<SourceFile, SkippedFile>> files(inputs.size());
        parallel_for(inputs.size(), [&](std::size_t item, std::size_t worker) {
            const std::size_t index = order[item];
            if (const auto* text = std::get_if<sources::Contents>(&contents[index])) {
                files[index] = tokenize(inputs[index].found, *text, tokenizers[worker]);
            } else {
                files[index] = std::get<SkippedFile>(contents[index]);
            }
            job_.advance(inputs[index].found.size);
        });

        std::vector<archive::Entry> batch;
        for (std::size_t index = 0; index < inputs.size(); ++index) {
            if (auto* file = std::get_if<SourceFile>(&files[index])) {
                if (file->parts_in(sources_.roles).empty()) continue;
                auto& [bytes, decoded, recoded] = std::get<sources::Contents>(contents[index]);
                ++result_.files;
                result_.source_bytes += bytes.size();
                if (!recoded) decoded.swap(bytes);
                batch.push_back({std::move(*file), std::move(decoded), std::move(bytes), recoded});
            } else {
                result_.skipped.push_back(std::get<SkippedFile>(files[index]));
            }
        }
        return batch;
    }

    [[nodiscard]] std::variant<sources::Contents, SkippedFile> read(const Input& input) const {
        if (input.archive == nullptr) return sources::read(input.found, sources_);
        const auto loaded = [&](std::size_t index) -> const TokenStream& {
            return input.archive->files[index].code;
        };
        const archive::Reader& reader = input.archive->reader;
        return sources::read(
            input.found, reader.bytes(input.index, reader.text(input.index, loaded, vocabulary_)), sources_);
    }

    /// Tokens depend on the decoded text, the language and the tokenizer alone, whatever the path and
    /// options.
    std::variant<SourceFile, SkippedFile> tokenize(const sources::FoundFile& found,
                                                   const sources::Contents& contents,
                                                   parsers::Tokenizer& tokenizer) {
        const auto known = known_.find({hash_bytes(contents.text()), found.language->name});
        if (known != known_.end()) {
            return SourceFile{.path = found.path,
                              .language = found.language->name,
                              .group = found.language->group,
                              .role = found.clues.role(contents.text(), *found.language),
                              .executable = found.executable,
                              .code = *known->second};
        }
        auto file = sources::parse(found, contents, tokenizer, job_.stop_token());
        if (std::holds_alternative<SourceFile>(file)) ++parsed_;
        return file;
    }

    const sources::Options& sources_;
    PackOptions options_;
    Job& job_;
    Vocabulary vocabulary_;
    archive::Writer writer_;
    std::list<LoadedArchive> archives_;
    std::map<std::pair<std::uint64_t, std::string>, const TokenStream*>
        known_;                  ///< by text hash and language
    std::vector<Input> inputs_;  ///< by path
    std::atomic<std::size_t> parsed_ = 0;
    UnreadFiles unread_;
    PackResult result_;
};

}  // namespace

PackResult pack(std::span<const std::string> paths, const std::string& output, const Settings& settings,
                const PackOptions& options, Job& job) {
    PackResult result;
    with_threads(settings.threads,
                 [&] { result = Packer(settings.sources, options, job).pack(paths, output); });
    return result;
}

}  // namespace clonewheel::engine

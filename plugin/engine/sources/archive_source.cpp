#include "plugin/engine/sources/archive_source.hpp"

#include <fmt/format.h>

#include <utility>

#include "index/archive/reader.hpp"
#include "parsers/files/reasons.hpp"
#include "parsers/files/text/content_checks.hpp"
#include "parsers/tokenizer/tokenizer.hpp"
#include "plugin/engine/sources/archive_upgrade.hpp"

namespace clonewheel::engine {
namespace {

class ArchiveSource final : public Source {
public:
    ArchiveSource(const Root& root, const files::Options& options, parsers::DocumentCache& documents,
                  Job& job, std::span<const archive::Pattern> sought)
        : Source(options),
          path_(root.path),
          reader_(root.path),
          stored_(reader_.load(*documents.vocabulary(), job, needs_all_files() ? sought.first(0) : sought)) {
        vocabulary_.intern_all(*documents.vocabulary());
        const std::vector<files::RoleClues> clues = clues_in(reader_.manifest(), options);
        std::vector<SourceFile> all = stored_.files;
        if (is_outdated())
            parse_again(all, clues, [&](std::size_t number) { return text_of(number); }, documents, job);
        for (std::size_t number = 0; number < all.size(); ++number) {
            job.check();
            if (!stored_.has_match.empty() && !stored_.has_match[number])
                all[number].document = empty_document(number);
            all[number].archive = root.path;
            all[number].purpose = root.purpose;
            list(number, std::move(all[number]), clues[number]);
        }
        list_what_was_left_out();
        if (is_outdated() || files_.size() < all.size()) stored_.psas.clear();
    }

    [[nodiscard]] std::string bytes(std::size_t file) const override {
        return reader_.bytes(numbers_[file], text_of(numbers_[file]));
    }
    [[nodiscard]] std::string text(std::size_t file, const SourceFile& /*loaded*/) const override {
        return text_of(numbers_[file]);
    }
    [[nodiscard]] std::optional<SourceFile> parsed(std::size_t file) const override { return files_[file]; }

    [[nodiscard]] std::optional<std::vector<std::string>> literals(std::size_t file) const override {
        return is_outdated() ? std::nullopt : std::optional(reader_.literals(numbers_[file]));
    }

    [[nodiscard]] std::optional<StoredIndex> take_index() override {
        if (stored_.psas.empty()) return std::nullopt;
        return StoredIndex{std::exchange(stored_.psas, {}), stored_.alphabets};
    }

    [[nodiscard]] std::string note() const override {
        if (!is_outdated()) return {};
        return fmt::format("{}: packed by another release, so it was parsed again; {}", path_,
                           reader_.manifest().kind == archive::Kind::Full
                               ? "to save that time, pack it into a new archive"
                               : "for exact results, pack its sources again");
    }

private:
    [[nodiscard]] bool is_outdated() const {
        return reader_.manifest().tokenizer_version != parsers::kTokenizerVersion;
    }

    /// Whether the tokens of each file decide if it is listed, or what it holds.
    [[nodiscard]] bool needs_all_files() const {
        return is_outdated() || options_.skip_generated || !options_.roles.admits_all();
    }

    [[nodiscard]] SharedDocument empty_document(std::size_t number) const {
        const archive::Manifest& manifest = reader_.manifest();
        const archive::StoredFile& file = manifest.files[number];
        const archive::StoredRegion& region = file.regions.front();
        return share({.key = {.language = manifest.languages[file.language].name},
                      .has_spellings = manifest.kind == archive::Kind::Full,
                      .code = {.regions = {{.language = manifest.languages[region.language].name,
                                            .group = manifest.groups[manifest.group_of(region)].name}}}});
    }

    /// `number` is the file's in the archive.
    [[nodiscard]] std::string text_of(std::size_t number) const {
        return reader_.text(
            number, [&](std::size_t other) -> const TokenStream& { return stored_.files[other].code(); },
            vocabulary_);
    }

    void list(std::size_t number, SourceFile file, const files::RoleClues& clues) {
        file.role = clues.stated.value_or(file.role);
        if (!files::admits(options_, file.path, file.language()) || file.parts_in(options_.roles).empty())
            return;
        if (file.size > options_.max_file_size) {
            listing_.skipped.push_back({file.path, files::reasons::kTooLarge});
        } else if (options_.skip_generated && file.has_spellings() && files::is_generated(text_of(number))) {
            listing_.skipped.push_back({file.path, files::reasons::kGenerated});
        } else {
            listing_.files.push_back({.path = file.path,
                                      .language = parsers::language_named(file.language()),
                                      .size = file.size,
                                      .executable = file.executable,
                                      .clues = clues,
                                      .purpose = file.purpose});
            numbers_.push_back(number);
            files_.push_back(std::move(file));
        }
    }

    /// What was skipped or not read when it was packed.
    void list_what_was_left_out() {
        for (const SkippedFile& skipped : stored_.skipped) {
            const parsers::Language* language = files::language_of(skipped.path, {}, options_);
            if (files::admits(options_, skipped.path, language != nullptr ? language->name : ""))
                listing_.skipped.push_back(skipped);
        }
        if (options_.reads_any_language()) listing_.unread = reader_.manifest().unread;
    }

    std::string path_;
    archive::Reader reader_;
    archive::Contents stored_;
    Vocabulary vocabulary_;          ///< a copy, since texts are restored while parsers add to the shared one
    std::vector<SourceFile> files_;  ///< those that are listed
    std::vector<std::size_t> numbers_;  ///< of each of those in the archive
};

}  // namespace

std::unique_ptr<Source> open_archive(const Root& root, const files::Options& options,
                                     parsers::DocumentCache& documents, Job& job,
                                     std::span<const archive::Pattern> sought) {
    return std::make_unique<ArchiveSource>(root, options, documents, job, sought);
}

}  // namespace clonewheel::engine

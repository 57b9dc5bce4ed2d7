#include "plugin/engine/gates/changes.hpp"

#include <algorithm>
#include <limits>

#include "base/error.hpp"
#include "base/parallel.hpp"
#include "index/clones/origins/skeleton.hpp"
#include "parsers/documents/document_parser.hpp"

namespace clonewheel::engine {
namespace {

using clones::CloneClass;
using clones::Occurrence;

/// Ends the last line, so that appending to a file does not count as a change of that line.
std::string with_last_line_ended(std::string text) {
    if (!text.empty() && !text.ends_with('\n')) text += '\n';
    return text;
}

/// An earlier version of a file.
struct Version {
    std::string name;  ///< the path of a file that has gone
    const git::Blob* blob;
    const parsers::Language* language;  ///< null for a file that has gone
};

/// Null if it held no code that a scan would have read.
SharedDocument parse(const Version& version, const files::Options& options,
                     parsers::DocumentParser& parser) try {
    std::string bytes = version.blob->bytes();
    if (version.language != nullptr)
        return parser.document_of(files::text_of(bytes, version.language, options), *version.language);
    const parsers::Language* language = files::language_of(version.name, bytes, options);
    if (language == nullptr) return nullptr;
    const auto contents = files::contents_of(version.name, *language, std::move(bytes), options);
    const auto* text = std::get_if<files::Contents>(&contents);
    return text == nullptr ? nullptr : parser.document_of(text->text(), *language);
} catch (const LimitExceeded&) {
    return nullptr;
}

}  // namespace

std::set<FileId> scanned_files_of(const Corpus& corpus, std::span<const CloneClass> classes) {
    std::set<FileId> files;
    for (const CloneClass& clone : classes) {
        for (const Occurrence& copy : clone.occurrences) {
            if (corpus[copy.file].purpose == Purpose::Scanned) files.insert(copy.file);
        }
    }
    return files;
}

NewCopies new_copies_of(const Corpus& corpus, std::span<const CloneClass> classes,
                        const clones::EarlierCode& earlier, const Settings& settings, Job& job) {
    job.begin("Comparing");
    const clones::Provenance provenance(corpus, classes, earlier, settings.clones.min_tokens, job);
    NewCopies copies(classes.size());
    parallel_for(classes.size(), [&](std::size_t at, std::size_t) {
        job.check();
        copies[at] = provenance.new_copies(classes[at]);
    });
    return copies;
}

Changes::Changes(const Workspace& workspace, const std::set<FileId>& files, Reach reach,
                 const Revision& revision, const Settings& settings, Job& job)
    : workspace_(workspace),
      settings_(settings),
      job_(job),
      files_(changed_files(workspace, files, reach, revision, settings.files, job)) {
    find_changed_lines(files);
}

void Changes::find_changed_lines(const std::set<FileId>& files) {
    std::vector<FileId> edited;
    std::vector<git::Versions> texts;
    for (const auto& [file, blob] : files_.present) {
        if (!files.contains(file)) continue;
        lines_[file] = {{1, std::numeric_limits<std::uint32_t>::max()}};
        if (!blob) continue;
        edited.push_back(file);
        // Decoded text is compared, since git would count the lines of UTF-16 or CR files otherwise.
        texts.push_back(
            {with_last_line_ended(earlier_text(file)), with_last_line_ended(workspace_.text(file))});
    }
    std::vector<std::vector<git::Lines>> changed = git::changed_lines(texts, job_.stop_token());
    for (std::size_t at = 0; at < edited.size(); ++at) lines_[edited[at]] = std::move(changed[at]);
}

const EarlierVersions& Changes::earlier_versions() const {
    if (earlier_) return *earlier_;
    std::vector<Version> versions;
    for (const auto& [file, blob] : files_.present) {
        if (blob)
            versions.push_back({{}, &*blob, parsers::language_named(workspace_.corpus()[file].language())});
    }
    for (const auto& [path, blob] : files_.deleted) versions.push_back({path, &blob, nullptr});

    job_.begin("Parsing earlier versions", versions.size());
    parsers::DocumentCache documents;
    documents.vocabulary()->intern_all(*workspace_.corpus().vocabulary);
    std::vector<parsers::DocumentParser> parsers = parsers::parsers_for_workers(documents, job_.stop_token());
    std::vector<SharedDocument> parsed(versions.size());
    parallel_for(versions.size(), [&](std::size_t at, std::size_t worker) {
        parsed[at] = parse(versions[at], settings_.files, parsers[worker]);
        job_.advance();
    });
    EarlierVersions earlier{.vocabulary = documents.vocabulary()};
    auto next = parsed.begin();
    for (const auto& [file, blob] : files_.present) earlier.present[file] = blob ? *next++ : nullptr;
    for (const auto& [path, blob] : files_.deleted) {
        if (const SharedDocument& document = *next++)
            earlier.deleted.push_back({.path = path, .document = document});
    }
    return earlier_.emplace(std::move(earlier));
}

Corpus Changes::earlier_corpus() const {
    const EarlierVersions& earlier = earlier_versions();
    Corpus corpus = workspace_.corpus();
    corpus.vocabulary = earlier.vocabulary;
    for (const auto& [id, document] : earlier.present) {
        SourceFile& file = corpus.files[static_cast<std::size_t>(id)];
        const Region& region = file.code().regions.front();
        file.document =
            document ? document
                     : share({.key = file.document->key,
                              .code = {.regions = {{.language = region.language, .group = region.group}}}});
    }
    corpus.files.insert(corpus.files.end(), earlier.deleted.begin(), earlier.deleted.end());
    return corpus;
}

std::string Changes::earlier_text(FileId file) const {
    const Corpus& corpus = workspace_.corpus();
    const auto text_of = [&](const git::Blob& blob, const SourceFile& source) {
        return files::text_of(blob.bytes(), parsers::language_named(source.language()), settings_.files);
    };
    if (const auto number = static_cast<std::size_t>(file); number >= corpus.files.size()) {
        const SourceFile& deleted = earlier_versions().deleted[number - corpus.files.size()];
        return text_of(files_.deleted.at(deleted.path), deleted);
    }
    if (!files_.present.contains(file)) return workspace_.text(file);
    const std::optional<git::Blob>& blob = files_.present.at(file);
    return blob ? text_of(*blob, corpus[file]) : std::string();
}

clones::EarlierCode Changes::earlier_code() const {
    const EarlierVersions& versions = earlier_versions();
    clones::EarlierCode earlier;
    const auto add = [&](const std::string& name, const TokenStream& code) {
        earlier.stretches.push_back(
            {name, clones::skeleton_of(code, *versions.vocabulary, {0, code.size()})});
    };
    for (const auto& [file, document] : versions.present) {
        const std::string& name = earlier.traced_files[file] =
            std::to_string(static_cast<std::uint32_t>(file));
        if (document) add(name, document->code);
    }
    for (const SourceFile& file : versions.deleted) add(file.path, file.code());
    return earlier;
}

NewCopies Changes::new_copies(std::span<const CloneClass> classes) const {
    NewCopies copies(classes.size());
    if (std::ranges::none_of(classes, [&](const CloneClass& clone) { return has_changed_line(clone); }))
        return copies;
    copies = new_copies_of(workspace_.corpus(), classes, earlier_code(), settings_, job_);
    for (std::size_t at = 0; at < classes.size(); ++at) {
        if (!has_changed_line(classes[at])) copies[at].clear();
    }
    return copies;
}

bool Changes::has_changed_file(const CloneClass& clone) const {
    return std::ranges::any_of(clone.occurrences,
                               [&](const Occurrence& copy) { return files_.present.contains(copy.file); });
}

bool Changes::has_changed_line(const Fragment& code) const {
    if (!lines_.contains(code.file)) return false;
    const std::vector<git::Lines>& lines = lines_.at(code.file);
    const Extent extent = extent_of(workspace_.corpus(), code);
    const auto next = std::ranges::lower_bound(lines, extent.start.line, {}, &git::Lines::last);
    return next != lines.end() && next->first <= extent.end.line;
}

bool Changes::has_changed_line(const CloneClass& clone) const {
    return std::ranges::any_of(clone.occurrences,
                               [&](const Occurrence& copy) { return has_changed_line(copy); });
}

}  // namespace clonewheel::engine

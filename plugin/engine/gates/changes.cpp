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
    std::string name;  ///< the number of today's file that it became, or the path of one that has gone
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

Changes::Changes(const Workspace& workspace, std::span<const CloneClass> classes, Reach reach,
                 const Revision& revision, const Settings& settings, Job& job)
    : workspace_(workspace), classes_(classes), settings_(settings), job_(job) {
    const std::set<FileId> files = scanned_files_of(workspace.corpus(), classes);
    files_ = changed_files(workspace, files, reach, revision, settings.files, job);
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
        const parsers::Language* language = parsers::language_named(workspace_.corpus()[file].language());
        texts.push_back({with_last_line_ended(files::text_of(blob->bytes(), language, settings_.files)),
                         with_last_line_ended(workspace_.text(file))});
    }
    std::vector<std::vector<git::Lines>> changed = git::changed_lines(texts, job_.stop_token());
    for (std::size_t at = 0; at < edited.size(); ++at) lines_[edited[at]] = std::move(changed[at]);
}

clones::EarlierCode Changes::earlier_code() const {
    clones::EarlierCode earlier;
    std::vector<Version> versions;
    for (const auto& [file, blob] : files_.present) {
        const std::string& name = earlier.traced_files[file] =
            std::to_string(static_cast<std::uint32_t>(file));
        if (blob)
            versions.push_back({name, &*blob, parsers::language_named(workspace_.corpus()[file].language())});
    }
    for (const auto& [path, blob] : files_.deleted) versions.push_back({path, &blob, nullptr});

    job_.begin("Parsing earlier versions", versions.size());
    parsers::DocumentCache documents;
    std::vector<parsers::DocumentParser> parsers = parsers::parsers_for_workers(documents, job_.stop_token());
    std::vector<SharedDocument> parsed(versions.size());
    parallel_for(versions.size(), [&](std::size_t at, std::size_t worker) {
        parsed[at] = parse(versions[at], settings_.files, parsers[worker]);
        job_.advance();
    });
    for (std::size_t at = 0; at < versions.size(); ++at) {
        if (!parsed[at]) continue;
        const TokenStream& code = parsed[at]->code;
        earlier.stretches.push_back(
            {versions[at].name, clones::skeleton_of(code, *documents.vocabulary(), {0, code.size()})});
    }
    return earlier;
}

NewCopies Changes::new_copies() const {
    NewCopies copies(classes_.size());
    if (std::ranges::none_of(classes_, [&](const CloneClass& clone) { return has_changed_line(clone); }))
        return copies;
    copies = new_copies_of(workspace_.corpus(), classes_, earlier_code(), settings_, job_);
    for (std::size_t at = 0; at < classes_.size(); ++at) {
        if (!has_changed_line(classes_[at])) copies[at].clear();
    }
    return copies;
}

bool Changes::has_changed_file(const CloneClass& clone) const {
    return std::ranges::any_of(clone.occurrences,
                               [&](const Occurrence& copy) { return files_.present.contains(copy.file); });
}

bool Changes::has_changed_line(const CloneClass& clone) const {
    return std::ranges::any_of(clone.occurrences, [&](const Occurrence& copy) {
        if (!lines_.contains(copy.file)) return false;
        const std::vector<git::Lines>& lines = lines_.at(copy.file);
        const Extent extent = extent_of(workspace_.corpus(), copy);
        const auto next = std::ranges::lower_bound(lines, extent.start.line, {}, &git::Lines::last);
        return next != lines.end() && next->first <= extent.end.line;
    });
}

}  // namespace clonewheel::engine

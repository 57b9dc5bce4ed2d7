#include "plugin/lsp/analysis/fix_search.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/hash.hpp"
#include "index/clones/fixes/diff.hpp"
#include "index/clones/fixes/fixes.hpp"
#include "index/clones/fixes/unfixed_copies.hpp"
#include "parsers/documents/document_parser.hpp"
#include "plugin/engine/fixes/patch.hpp"
#include "plugin/engine/fixes/rewrite.hpp"
#include "plugin/reports/content/places.hpp"

namespace clonewheel::lsp {
namespace {

using engine::IndexedText;

/// Whether all symbols of `part` have the same numbers in `whole`.
bool agrees_with(const Vocabulary& whole, const Vocabulary& part) {
    if (part.size() > whole.size()) return false;
    for (std::uint32_t id = 0; id < part.size(); ++id) {
        if (part.hash(SymbolId{id}) != whole.hash(SymbolId{id})) return false;
    }
    return true;
}

bool can_be_edited(const SourceFile& file) {
    return file.role == Role::Product && reports::has_true_columns(file);
}

/// The tokens of the outermost function that has a line; empty if there is none. Lines count from 1.
TokenRange function_on(std::uint32_t line, const TokenStream& code, const Vocabulary& vocabulary) {
    std::uint32_t token = 0;
    for (std::uint32_t end = code.size(); token < end;) {
        const std::uint32_t middle = token + (end - token) / 2;
        if (code.layout[middle].end.line < line) {
            token = middle + 1;
        } else {
            end = middle;
        }
    }
    if (token == code.size()) return {};
    return clones::function_at({token, token + 1}, code, clones::UnitTree(code, vocabulary));
}

std::vector<std::uint64_t> hashes_of_lines(const IndexedText& text) {
    std::vector<std::uint64_t> hashes(text.line_count());
    for (std::uint32_t line = 0; line < hashes.size(); ++line) hashes[line] = hash_bytes(text.line(line + 1));
    return hashes;
}

/// `now`, with those of its edits since `earlier` undone that touch an extent.
std::string undone_within(Extent extent, const IndexedText& now, const IndexedText& earlier) {
    std::string text;
    std::size_t copied = 0;
    for (const auto& [old_lines, new_lines] : clones::diff(hashes_of_lines(earlier), hashes_of_lines(now))) {
        if (new_lines.end < extent.start.line || new_lines.begin > extent.end.line) continue;
        text += now.between(copied, now.start_of(new_lines.begin + 1));
        text += earlier.between(earlier.start_of(old_lines.begin + 1), earlier.start_of(old_lines.end + 1));
        copied = now.start_of(new_lines.end + 1);
    }
    return text.append(now.all().substr(copied));
}

/// Empty if the copy's file cannot be edited.
std::string patch_for(std::span<const clones::CarriedFix> fixes, const OpenFiles& files,
                      const std::string& earlier) try {
    const FileId file = fixes.front().copy.file;
    if (!can_be_edited(files.corpus()[file]) || files.uri_of(file).empty()) return {};
    const clones::EditedFile& fixed = *fixes.front().fix->file;
    const engine::TokenizedText copy{IndexedText(files.workspace().text(file)), files.corpus()[file].code()};
    const IndexedText mended(
        engine::rewritten(copy, fixes, {IndexedText(earlier), *fixed.before},
                          {IndexedText(files.workspace().text(fixed.id)), *fixed.after}));
    return engine::patch_of("copy", copy.text.all(), copy.text, mended);
} catch (const IoError&) {
    return {};  // it has changed on disk, and the next update will take that in
}

}  // namespace

std::vector<clones::Bug> FixSearch::in_all(const OpenFiles& files, Job& job) {
    const engine::Settings& settings = files.snapshot()->settings;
    earlier_texts_.keep_only(files.documents());
    std::vector<SharedDocument> parsed;
    std::vector<clones::Bug> bugs;
    for (const auto& [uri, file] : files.scanned()) {
        job.check();
        if (!can_be_edited(files.corpus()[file])) continue;
        std::vector<std::string> texts =
            earlier_texts_.of(files.documents().at(uri), files.workspace().text(file), settings.files, job);
        if (texts.empty()) continue;
        const Version earlier = parse(files, file, std::move(texts.front()), job);
        parsed.push_back(earlier.document);
        for (clones::Bug& bug : search(files, earlier, /*is_asked_for=*/false, job)) {
            // Two copies may have the fix that a third lacks.
            if (std::ranges::count(bugs, bug.place, &clones::Bug::place) == 0) bugs.push_back(std::move(bug));
        }
    }
    parsed_ = std::move(parsed);
    return bugs;
}

std::vector<clones::Bug> FixSearch::in_function_at(const OpenFiles& files, FileId file, std::uint32_t line,
                                                   Job& job) {
    const SourceFile& source = files.corpus()[file];
    if (!can_be_edited(source)) return {};
    const std::string text = files.workspace().text(file);
    const std::vector<std::string> texts =
        earlier_texts_.of(*files.document_of(file), text, files.snapshot()->settings.files, job);
    const TokenRange function =
        texts.empty() ? TokenRange() : function_on(line + 1, source.code(), *files.corpus().vocabulary);
    if (function.empty()) return {};
    const IndexedText now(text);
    for (const std::string& earlier : texts) {
        const std::string before = undone_within(source.code().extent(function), now, IndexedText(earlier));
        if (before == now.all()) break;
        std::vector<clones::Bug> bugs =
            search(files, parse(files, file, before, job), /*is_asked_for=*/true, job);
        if (!bugs.empty()) return bugs;
    }
    return {};
}

FixSearch::Version FixSearch::parse(const OpenFiles& files, FileId file, std::string text,
                                    const Job& job) try {
    const Corpus& corpus = files.corpus();
    if (!cache_ || !agrees_with(*cache_->vocabulary(), *corpus.vocabulary)) {
        cache_ = std::make_unique<parsers::DocumentCache>();
        cache_->vocabulary()->intern_all(*corpus.vocabulary);
    }
    SharedDocument document = parsers::DocumentParser(*cache_, job.stop_token())
                                  .document_of(text, *parsers::language_named(corpus[file].language()));
    return {file, std::move(text), std::move(document)};
} catch (const LimitExceeded&) {
    return {};
}

std::vector<clones::Bug> FixSearch::search(const OpenFiles& files, const Version& earlier, bool is_asked_for,
                                           Job& job) const {
    if (!earlier.document) return {};
    const clones::Confidence least =
        is_asked_for ? clones::Confidence::Possible
                     : files.snapshot()->settings.clones.bugs.value_or(clones::Confidence::Likely);
    const clones::Change change{
        .edited = {{earlier.file, &earlier.document->code, &files.corpus()[earlier.file].code()}},
        .vocabulary = cache_->vocabulary().get(),
        .is_known_fix = is_asked_for};
    const auto write_patch = [&](std::span<const clones::CarriedFix> fixes) {
        return patch_for(fixes, files, earlier.text);
    };
    return clones::find_unfixed_copies(files.corpus(), change, least, write_patch, job);
}

}  // namespace clonewheel::lsp

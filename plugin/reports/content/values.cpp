#include "plugin/reports/content/values.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "base/error.hpp"
#include "base/parallel.hpp"
#include "base/sorted.hpp"
#include "plugin/reports/content/source_text.hpp"

namespace clonewheel::reports {

Values::Values(const Report& report, std::span<const clones::CloneClass* const> classes)
    : corpus_(report.workspace.corpus()), files_(corpus_.files.size()) {
    for (const clones::CloneClass* clone : classes) {
        if (clone->kind == clones::Kind::Exact) continue;
        for (const clones::Occurrence& copy : std::span(clone->occurrences).subspan(1))
            note_literals_to_read(*clone, copy);
    }
    parallel_for(files_.size(), [&](std::size_t file, std::size_t) {
        if (report.options.stop.stop_requested()) throw Cancelled();
        files_[file].read(report.workspace, static_cast<FileId>(file));
    });
}

void Values::note_literals_to_read(const clones::CloneClass& clone, const clones::Occurrence& copy) {
    const clones::Occurrence& first = clone.occurrences.front();
    // Which literals of a near miss stand for each other is known only once it is aligned.
    const bool takes_all = clone.kind == clones::Kind::NearMiss;
    for (const auto& [one, other] : {std::pair(first, copy), std::pair(copy, first)}) {
        const auto own = corpus_[one.file].code().slice(one.tokens);
        const auto theirs = corpus_[other.file].code().slice(other.tokens);
        for (std::uint32_t at = 0; at < own.size(); ++at) {
            if (own[at].is_literal() && (takes_all || own[at] != theirs[at]))
                files_[static_cast<std::size_t>(one.file)].tokens.push_back(one.tokens.begin + at);
        }
    }
}

void Values::FileLiterals::read(const engine::Workspace& workspace, FileId file) {
    const SourceFile& source = workspace.corpus()[file];
    if (tokens.empty() || !source.has_spellings()) return;
    sort_unique(tokens);
    if (const auto stored = workspace.stored_literals(file)) {
        std::size_t before = 0;
        std::uint32_t counted = 0;
        for (const std::uint32_t token : tokens) {
            before += std::ranges::count_if(source.code().slice({std::exchange(counted, token), token}),
                                            &Token::is_literal);
            texts.push_back((*stored)[before]);
        }
    } else if (const std::optional<SourceText> text = reports::text_of(workspace, file)) {
        for (const std::uint32_t token : tokens) texts.emplace_back(text->slice(source.code().layout[token]));
    }
}

const std::string* Values::FileLiterals::text_of(std::uint32_t token) const {
    const auto found = std::ranges::lower_bound(tokens, token);
    return texts.empty() || found == tokens.end() || *found != token ? nullptr
                                                                     : &texts[found - tokens.begin()];
}

std::vector<clones::Rename> Values::differing(const clones::CloneClass& clone, const clones::Occurrence& copy,
                                              const clones::Comparison& comparison) const {
    const FileId first = clone.occurrences.front().file;
    std::vector<clones::Rename> values;
    std::set<std::pair<std::string_view, std::string_view>> seen;
    for (const auto [left, right] : comparison.pairs) {
        const Token token = corpus_[first].code().tokens[left];
        if (!token.is_literal() || token == corpus_[copy.file].code().tokens[right]) continue;
        const std::string* from = files_[static_cast<std::size_t>(first)].text_of(left);
        const std::string* to = files_[static_cast<std::size_t>(copy.file)].text_of(right);
        if (from != nullptr && to != nullptr && seen.emplace(*from, *to).second)
            values.push_back({*from, *to});
    }
    return values;
}

}  // namespace clonewheel::reports

#include "plugin/engine/workspace.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>
#include <optional>
#include <unordered_map>
#include <utility>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/hash.hpp"
#include "base/parallel.hpp"
#include "index/clones/detect.hpp"
#include "index/clones/suffix_index.hpp"
#include "parsers/sources/decode.hpp"
#include "parsers/tokenizer/tokenizer.hpp"
#include "plugin/engine/workspace_inputs.hpp"

namespace clonewheel::engine {
namespace {

/// A snippet's blocks and lines end where its text does, which says nothing of where they end in a copy.
std::span<const Token> without_marks_at_edges(std::span<const Token> tokens) {
    const auto is_mark = [](Token token) {
        return token.is(SymbolId::BlockStart) || token.is(SymbolId::BlockEnd) ||
               token.is(SymbolId::LineEnd) || token.is(SymbolId::Separator);
    };
    while (!tokens.empty() && is_mark(tokens.front())) tokens = tokens.subspan(1);
    while (!tokens.empty() && is_mark(tokens.back())) tokens = tokens.first(tokens.size() - 1);
    return tokens;
}

/// Code that is pasted from a web page often has no-break spaces, which most languages do not allow.
std::string with_plain_spaces(std::string_view text) {
    constexpr std::string_view kNoBreakSpace = "\u00a0";
    std::string plain;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool is_no_break = text.substr(at).starts_with(kNoBreakSpace);
        plain += is_no_break ? ' ' : text[at];
        if (is_no_break) at += kNoBreakSpace.size() - 1;
    }
    return plain;
}

/// Renumbers the symbols of `tokens`. One that `to` lacks becomes the separator, which matches nothing.
void translate(std::span<Token> tokens, const Vocabulary& from, const Vocabulary& to) {
    std::unordered_map<std::string_view, SymbolId> ids;
    for (std::uint32_t id = 0; id < to.size(); ++id) ids.emplace(to.spelling(SymbolId{id}), SymbolId{id});
    for (Token& token : tokens) {
        if (token.is_name() || token.is_literal()) continue;
        const auto id = ids.find(from.spelling(token.symbol()));
        token = Token::of_symbol(id == ids.end() ? SymbolId::Separator : id->second);
    }
}

}  // namespace

struct Workspace::State {
    LoadedInputs inputs;
    std::vector<Group> groups;

    /// By group. An archive brings them; otherwise each is sorted for the first query that needs it.
    std::vector<std::optional<clones::SuffixIndex>> indexes;
    std::vector<const clones::SuffixIndex*> from_archive;
    std::mutex sorting;

    [[nodiscard]] const Origin& origin(FileId file) const {
        return inputs.origins[static_cast<std::size_t>(file)];
    }
    void adopt_indexes();
    const clones::SuffixIndex& index_of(std::size_t group, Job& job);
    clones::Findings find(std::span<const Token> snippet, std::string_view group, Job& job);
};

void Workspace::State::adopt_indexes() {
    if (inputs.archives.empty()) return;
    archive::Contents& contents = inputs.archives.front().contents;
    for (std::size_t group = 0; group < contents.psas.size(); ++group) {
        from_archive.push_back(&indexes[group].emplace(
            inputs.corpus, groups[group], std::move(contents.psas[group]), contents.alphabets[group]));
    }
}

const clones::SuffixIndex& Workspace::State::index_of(std::size_t group, Job& job) {
    const std::scoped_lock lock(sorting);
    if (!indexes[group]) {
        job.begin("Indexing");
        indexes[group].emplace(inputs.corpus, groups[group], job.stop_token());
    }
    return *indexes[group];
}

clones::Findings Workspace::State::find(std::span<const Token> snippet, std::string_view group, Job& job) {
    const Corpus& corpus = inputs.corpus;
    std::vector<clones::CloneClass> classes;
    if (const auto found = std::ranges::find(groups, group, &Group::name); found != groups.end()) {
        auto copies = index_of(found - groups.begin(), job).find(without_marks_at_edges(snippet));
        std::erase_if(copies, [&](const clones::Occurrence& copy) {
            return corpus[copy.file].purpose == Purpose::Subtracted;
        });
        if (!copies.empty()) classes.push_back(clones::class_of(corpus, std::move(copies)));
    }
    return clones::summarize(corpus, std::move(classes));
}

Workspace::Workspace(const Inputs& inputs, const Settings& settings, Job& job, const Workspace* previous)
    : state_(std::make_unique<State>()) {
    with_threads(settings.threads, [&] {
        state_->inputs =
            load_inputs(inputs, settings, job, previous != nullptr ? &previous->state_->inputs : nullptr);
    });
    state_->groups = groups_of(corpus());
    state_->indexes.resize(state_->groups.size());
    state_->adopt_indexes();
}

Workspace::~Workspace() = default;

const Corpus& Workspace::corpus() const {
    return state_->inputs.corpus;
}

clones::Findings Workspace::find_clones(const Settings& settings, Job& job) const {
    clones::Findings findings;
    with_threads(settings.threads, [&] {
        findings =
            clones::summarize(corpus(), clones::detect(corpus(), settings.clones, job, state_->from_archive));
    });
    return findings;
}

clones::Findings Workspace::find(std::string_view snippet, std::string_view language, Job& job) const {
    const parsers::Language* known = parsers::language_named(language);
    if (known == nullptr) {
        throw UsageError(fmt::format("no language is named {}; `clonewheel languages` lists them", language));
    }
    Vocabulary own;  // other threads may be reading the corpus's
    TokenStream code = parsers::Tokenizer(own).tokenize(with_plain_spaces(sources::decode(snippet)), *known,
                                                        job.stop_token());
    if (without_marks_at_edges(code.tokens).empty()) {
        throw UsageError(
            fmt::format("the snippet holds no {} code; comments and imports do not count", known->title));
    }
    translate(code.tokens, own, *corpus().vocabulary);
    if (std::ranges::count(code.tokens, Token::of_symbol(SymbolId::Separator)) > 0)
        return clones::summarize(corpus(), {});
    return state_->find(code.tokens, known->group, job);
}

clones::Findings Workspace::find(const clones::Occurrence& snippet, Job& job) const {
    const SourceFile& file = corpus()[snippet.file];
    return state_->find(file.code.slice(snippet.tokens), file.group, job);
}

std::string Workspace::text(FileId file) const {
    const Origin& origin = state_->origin(file);
    if (const auto* buffer = std::get_if<InMemory>(&origin)) return buffer->text;
    if (const auto* place = std::get_if<InArchive>(&origin)) {
        return state_->inputs.archives[place->archive].text(place->file, *corpus().vocabulary);
    }
    const std::string bytes = read_file(path_on_disk(file));
    if (hash_bytes(bytes) != corpus()[file].content_hash) {
        throw IoError(corpus()[file].path + ": changed since it was scanned");
    }
    return sources::decode(bytes, state_->inputs.encoding);
}

std::string Workspace::path_on_disk(FileId file) const {
    const auto* place = std::get_if<OnDisk>(&state_->origin(file));
    return place != nullptr ? place->path : std::string();
}

bool Workspace::changed_on_disk(FileId file) const {
    const std::string path = path_on_disk(file);
    try {
        return !path.empty() && hash_bytes(read_file(path)) != corpus()[file].content_hash;
    } catch (const IoError&) {
        return true;
    }
}

}  // namespace clonewheel::engine

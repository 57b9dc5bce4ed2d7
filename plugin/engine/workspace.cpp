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
#include "plugin/engine/snippet.hpp"
#include "plugin/engine/workspace_inputs.hpp"

namespace clonewheel::engine {
namespace {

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
    std::vector<std::string> paths;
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
    std::vector<clones::CloneClass> find(std::span<const Token> snippet, std::string_view group, Job& job);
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

std::vector<clones::CloneClass> Workspace::State::find(std::span<const Token> snippet, std::string_view group,
                                                       Job& job) {
    const Corpus& corpus = inputs.corpus;
    std::vector<clones::CloneClass> classes;
    if (const auto found = std::ranges::find(groups, group, &Group::name); found != groups.end()) {
        auto copies = index_of(found - groups.begin(), job).find(without_marks_at_edges(snippet));
        std::erase_if(copies, [&](const clones::Occurrence& copy) {
            return corpus[copy.file].purpose == Purpose::Subtracted ||
                   !corpus.roles.admits(clones::role_of(corpus, copy));
        });
        if (!copies.empty()) classes.push_back(clones::class_of(corpus, std::move(copies)));
    }
    return classes;
}

Workspace::Workspace(const Inputs& inputs, const Settings& settings, Job& job, const Workspace* previous)
    : state_(std::make_unique<State>()) {
    with_threads(settings.threads, [&] {
        state_->inputs =
            load_inputs(inputs, settings, job, previous != nullptr ? &previous->state_->inputs : nullptr);
    });
    state_->paths = inputs.paths;
    state_->groups = groups_of(corpus());
    state_->indexes.resize(state_->groups.size());
    state_->adopt_indexes();
}

Workspace::~Workspace() = default;

const Corpus& Workspace::corpus() const {
    return state_->inputs.corpus;
}

const std::vector<std::string>& Workspace::paths() const {
    return state_->paths;
}

const std::vector<std::string>& Workspace::notes() const {
    return state_->inputs.notes;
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
    auto readings = readings_of(sources::decode(snippet), *known, own, job.stop_token());
    if (readings.empty()) {
        throw UsageError(
            fmt::format("the snippet holds no {} code; comments and imports do not count", known->title));
    }
    std::vector<clones::CloneClass> classes;
    for (auto tokens = readings.begin(); tokens != readings.end() && classes.empty(); ++tokens) {
        translate(*tokens, own, *corpus().vocabulary);
        if (std::ranges::count(*tokens, Token::of_symbol(SymbolId::Separator)) == 0)
            classes = state_->find(*tokens, known->group, job);
    }
    return clones::summarize(corpus(), std::move(classes));
}

clones::Findings Workspace::find(const clones::Occurrence& snippet, Job& job) const {
    const SourceFile& file = corpus()[snippet.file];
    return clones::summarize(corpus(), state_->find(file.code.slice(snippet.tokens), file.group, job));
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

std::optional<std::vector<std::string>> Workspace::stored_literals(FileId file) const {
    const auto* place = std::get_if<InArchive>(&state_->origin(file));
    if (place == nullptr || state_->inputs.archives[place->archive].is_parsed_again) return std::nullopt;
    return state_->inputs.archives[place->archive].reader->literals(place->file);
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

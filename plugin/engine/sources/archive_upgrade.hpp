// An archive keeps the tokens that its tokenizer made, and those need not match what today's makes of the
// same code. It also keeps the text, so a scan parses that again. Archives of format 1 lack roles as well.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "base/job.hpp"
#include "corpus/corpus.hpp"
#include "index/archive/manifest.hpp"
#include "parsers/documents/document_cache.hpp"
#include "parsers/files/options.hpp"
#include "parsers/files/roles/role_clues.hpp"

namespace clonewheel::engine {

/// What is known of the role of each of an archive's files, with what `--treat-as` says.
[[nodiscard]] std::vector<files::RoleClues> clues_in(const archive::Manifest& manifest,
                                                     const files::Options& options);

/// Gives an archive's files the documents of today's tokenizer, and the roles that their `clues` and headers
/// say. A file that this tokenizer cannot read keeps its document.
void parse_again(std::span<SourceFile> stored, std::span<const files::RoleClues> clues,
                 const std::function<std::string(std::size_t)>& text_of, parsers::DocumentCache& documents,
                 Job& job);

}  // namespace clonewheel::engine

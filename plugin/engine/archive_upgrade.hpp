// An archive keeps the tokens that its tokenizer made, and those need not match what today's makes of the
// same code. It also keeps the text, so a scan parses that again. Archives of format 1 lack roles as well.
#pragma once

#include <span>
#include <vector>

#include "base/job.hpp"
#include "corpus/corpus.hpp"
#include "index/archive/reader.hpp"
#include "parsers/sources/options.hpp"
#include "parsers/sources/role_clues.hpp"

namespace clonewheel::engine {

/// What is known of the role of each of an archive's files, with what `--treat-as` says.
[[nodiscard]] std::vector<sources::RoleClues> clues_in(const archive::Manifest& manifest,
                                                       const sources::Options& options);

/// The `stored` files of an archive as today's tokenizer reads them, with the roles that their `clues` and
/// headers give. A file that it cannot read keeps its tokens.
[[nodiscard]] std::vector<SourceFile> parse_again(const archive::Reader& reader,
                                                  std::span<const SourceFile> stored,
                                                  std::span<const sources::RoleClues> clues,
                                                  Vocabulary& vocabulary, Job& job);

}  // namespace clonewheel::engine

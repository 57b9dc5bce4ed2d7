// Some files are named like source code though no person wrote them, and their clones would flood a report.
// Each check here takes decoded text, and errs on the side of scanning. The manual states the thresholds.
#pragma once

#include <string_view>

#include "parsers/languages/language.hpp"

namespace clonewheel::files {

/// Whether the text has many control characters. A few raw ones in a string do not make it binary.
[[nodiscard]] bool is_binary(std::string_view text);

/// Whether most of the text is in very long lines of statements. Long lines of data do not count.
[[nodiscard]] bool is_minified(std::string_view path, std::string_view text,
                               const parsers::Language& language);

/// Whether the text is an XML document, as Qt's translations are, whose extension is TypeScript's.
[[nodiscard]] bool is_xml(std::string_view text, const parsers::Language& language);

/// Whether the file starts with the kind of comment that libraries are published with: a version, and a
/// licence or `/*!`.
[[nodiscard]] bool has_library_banner(std::string_view text);

/// Whether the comments before the code, a page's head or a link to a source map say that a program wrote
/// the file.
[[nodiscard]] bool is_generated(std::string_view text);

}  // namespace clonewheel::files

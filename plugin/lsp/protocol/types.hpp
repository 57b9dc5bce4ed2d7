// The values of the Language Server Protocol that the server uses, under the specification's names. They
// are plain data, so that the analysis can produce them without knowing JSON.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace clonewheel::lsp {

/// The unit in which a position counts the characters of its line.
enum class Encoding : std::uint8_t { Utf8, Utf16, Utf32 };

/// Both count from 0.
struct Position {
    std::uint32_t line = 0;
    std::uint32_t character = 0;

    friend auto operator<=>(Position, Position) = default;
};

struct Range {
    Position start;
    Position end;

    [[nodiscard]] bool shares_line_with(Range other) const {
        return start.line <= other.end.line && other.start.line <= end.line;
    }
    friend bool operator==(Range, Range) = default;
};

struct Location {
    std::string uri;
    Range range;

    friend bool operator==(const Location&, const Location&) = default;
};

enum class Severity : std::uint8_t { Error = 1, Warning, Information, Hint };

struct Diagnostic {
    struct Related {
        Location location;
        std::string message;

        friend bool operator==(const Related&, const Related&) = default;
    };

    Range range;
    Severity severity = Severity::Information;
    std::string code;
    std::string message;
    std::vector<Related> related;

    friend bool operator==(const Diagnostic&, const Diagnostic&) = default;
};

struct Hover {
    std::string text;
    Range range;
};

struct TextEdit {
    Range range;
    std::string new_text;
};

struct DocumentEdit {
    std::string uri;
    std::optional<int> version;  ///< of an open document
    std::vector<TextEdit> edits;
};

/// The argument of the server's one command, which adds a class or a bug to the baseline.
struct Acceptance {
    std::string uri;  ///< of an open document that shows it
    std::string id;   ///< as reports give it
    std::string reason;
};

/// It has either edits or an acceptance.
struct CodeAction {
    std::string title;
    std::vector<Diagnostic> diagnostics;  ///< those that it resolves
    std::vector<DocumentEdit> edits;
    std::optional<Acceptance> acceptance;
};

/// What the client has said that it can do.
struct Capabilities {
    Encoding encoding = Encoding::Utf16;
    bool related_information = false;
    bool markdown = false;
    bool versioned_edits = false;
    bool progress = false;
    bool watches_files = false;
};

}  // namespace clonewheel::lsp

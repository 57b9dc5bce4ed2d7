// A JSON library would build a whole report in memory before writing it. This writer streams it instead, so
// that a large report needs little memory.
#pragma once

#include <concepts>
#include <cstdint>
#include <string_view>

#include "plugin/reports/output/output.hpp"

namespace clonewheel::reports {

class JsonWriter {
public:
    /// Values that are nested up to `line_depth` deep each start a line; deeper ones follow on it.
    JsonWriter(Output& out, unsigned line_depth) : out_(out), line_depth_(line_depth) {}

    /// Names the next value.
    JsonWriter& key(std::string_view name);

    /// Takes any bytes. Those that are not UTF-8 become the text `\xNN`. Control characters and `<`
    /// are escaped, so the JSON is safe on a terminal and in a script element.
    void string(std::string_view bytes);
    void boolean(bool value);
    void number(std::integral auto value) { integer(static_cast<std::int64_t>(value)); }
    void decimal(double value, int places);

    void object(const std::invocable auto& members) {
        open("{");
        members();
        close("}");
    }
    void array(const std::invocable auto& elements) {
        open("[");
        elements();
        close("]");
    }
    /// An array for which `element` writes each of `items`.
    void array(const auto& items, const auto& element) {
        open("[");
        for (const auto& item : items) element(item);
        close("]");
    }

private:
    enum class After : std::uint8_t { Opening, Key, Value };

    void integer(std::int64_t value);
    void start_value();
    void start_line();
    void open(std::string_view bracket);
    void close(std::string_view bracket);

    Output& out_;
    unsigned line_depth_;
    unsigned depth_ = 0;
    After after_ = After::Key;
};

}  // namespace clonewheel::reports

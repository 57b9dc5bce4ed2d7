#include "plugin/engine/settings/settings_editing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "parsers/files/text/decode.hpp"
#include "plugin/engine/settings/settings_file.hpp"
#include "plugin/engine/settings/toml_editor.hpp"

namespace clonewheel::engine {
namespace {

/// As TOML writes it: switches and numbers stand bare.
std::string literal_of(const Setting& setting, std::string_view value) {
    const bool is_number = !value.empty() && value.find_first_not_of("0123456789") == value.npos &&
                           (value == "0" || !value.starts_with('0'));
    return setting.value.empty() || (is_number && !setting.is_list) ? std::string(value) : toml_string(value);
}

}  // namespace

FileEdit edit_setting(const std::filesystem::path& project, std::string_view name, std::string_view value) {
    const Setting& setting = setting_named(name);
    Settings trial;
    if (!setting.danger.empty())
        throw UsageError(setting.name + " " + setting.danger + ", so a settings file cannot ask for it");
    set(trial, name, value);

    const std::filesystem::path file = project / kSettingsFileName;
    if (!lies_in(real_path(link_target(file)), real_path(project)))
        throw UsageError(file.native() + ": it is a link that leads out of the project; edit it by hand");
    FileEdit edit = start_edit(file);
    const std::string bytes = edit.before.value_or("");
    const TomlEditor editor(files::decode(bytes), file);
    const std::string key = editor.has(setting.alias) ? setting.alias : setting.name;
    const std::size_t equals = value.rfind('=');
    std::vector<Replacement> replacements;
    if (!setting.is_list) {
        replacements = editor.set(key, literal_of(setting, value));
    } else if (editor.has_table(key) && equals != value.npos) {
        replacements =
            editor.set_in_table(key, value.substr(0, equals), toml_string(value.substr(equals + 1)));
    } else {
        replacements = editor.append(key, value);
    }
    edit.after = replace_text(bytes, replacements, file);
    parse_settings(*edit.after, file);  // a file that no scan could read is never written
    return edit;
}

std::string glob_for(std::string_view path) {
    std::string glob = "/";
    while (!path.empty()) {
        const std::size_t length = utf8_length(path);
        const char byte = path.front();
        if (length == 0 || byte == '\n' || byte == '\r') {
            glob += '?';  // TOML is UTF-8, and a glob is one line
        } else if (byte == ',' || path == " ") {
            glob += fmt::format("[{}]",
                                byte);  // a backslash would not keep these from splitting or being trimmed
        } else {
            if (std::string_view("*?[{}\\").find(byte) != std::string_view::npos) glob += '\\';
            glob += path.substr(0, length);
        }
        path.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return glob;
}

}  // namespace clonewheel::engine

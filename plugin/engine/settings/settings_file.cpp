#include "plugin/engine/settings/settings_file.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <string>
#include <vector>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "parsers/files/text/decode.hpp"
#include "parsers/user_languages/user_languages.hpp"

namespace clonewheel::engine {
namespace {

namespace fs = std::filesystem;

std::string text_of(const Setting& setting, const toml::node& node) {
    if (const auto* text = node.as_string()) return text->get();
    if (const auto* number = node.as_integer()) return std::to_string(number->get());
    if (const auto* number = node.as_floating_point()) return fmt::format("{}", number->get());
    if (const auto* truth = node.as_boolean(); truth != nullptr && setting.value.empty()) {
        return truth->get() ? "true" : "false";
    }
    const std::string wanted = setting.value.empty() ? "true or false" : "one " + setting.value;
    throw UsageError(
        fmt::format("{} takes {}{}", setting.name, wanted, setting.is_list ? ", or a list of them" : ""));
}

bool takes_pairs(const Setting& setting) {
    return setting.value.find('=') != std::string::npos;
}

/// A list may be an array; one of pairs such as `inc=cpp` may also be a table.
std::vector<std::string> values_of(const Setting& setting, const toml::node& node) {
    std::vector<std::string> values;
    if (setting.is_list && node.is_array()) {
        for (const toml::node& item : *node.as_array()) values.push_back(text_of(setting, item));
    } else if (takes_pairs(setting) && node.is_table()) {
        for (const auto& [key, item] : *node.as_table()) {
            values.push_back(fmt::format("{}={}", key.str(), text_of(setting, item)));
        }
    } else {
        values.push_back(text_of(setting, node));
    }
    return values;
}

/// `value` with the path in it taken from `folder`.
std::string resolved(const Setting& setting, const std::string& value, const fs::path& folder) {
    const std::size_t start = takes_pairs(setting) ? value.find('=') + 1 : 0;
    const std::string typed = value.substr(start);
    if (setting.place == Setting::Place::None || typed.empty() || typed == "-") return value;
    const fs::path path = (folder / typed).lexically_normal();
    if (std::error_code error;
        setting.topic == Topic::Comparing && typed.starts_with("git:") && !fs::exists(path, error))
        return value;
    if (setting.place == Setting::Place::Written) check_place_of_output(path, folder, setting.name);
    return value.substr(0, start) + path.native();
}

/// Whether a folder holds git's own files. A bare repository, or one made with `--separate-git-dir`, has any
/// name.
bool is_git_folder(const fs::path& folder) {
    std::error_code error;
    return lower_case(folder.filename().native()) == ".git" ||
           (fs::exists(folder / "HEAD", error) && fs::exists(folder / "objects", error) &&
            fs::exists(folder / "refs", error));
}

toml::table parse(std::string_view bytes, const fs::path& file) {
    try {
        return toml::parse(files::decode(bytes));
    } catch (const toml::parse_error& error) {
        throw UsageError(
            fmt::format("{}:{}: {}", file.native(), error.source().begin.line, error.description()));
    }
}

}  // namespace

void check_place_of_output(const fs::path& file, const fs::path& project, std::string_view setting) {
    const auto refuse = [&](std::string_view where) {
        throw UsageError(
            fmt::format("{0}: '{1}' is {2}; give --{0} as a flag", setting, file.native(), where));
    };
    const fs::path target = real_path(link_target(file));
    const fs::path top = real_path(project);
    if (!lies_in(target, top)) refuse("outside the project");
    for (fs::path above = target; above.has_relative_path(); above = above.parent_path()) {
        if (is_git_folder(above)) refuse("among git's own files");
        if (above == top) break;
    }
}

fs::path find_settings_file(const fs::path& folder) {
    std::error_code error;
    for (fs::path above = fs::weakly_canonical(fs::absolute(folder, error), error); !above.empty();
         above = above.parent_path()) {
        if (fs::exists(above / kSettingsFileName, error)) {
            return folder.is_absolute() ? above / kSettingsFileName
                                        : (above / kSettingsFileName).lexically_proximate(fs::current_path());
        }
        if (!above.has_relative_path()) break;
    }
    return {};
}

Settings read_settings_file(const fs::path& file) {
    return parse_settings(read_file(file), file);
}

Settings parse_settings(std::string_view bytes, const fs::path& file) {
    const toml::table table = parse(bytes, file);
    const fs::path folder = file.has_parent_path() ? file.parent_path() : ".";
    Settings settings;
    std::error_code unknown;
    settings.files.project = fs::canonical(folder, unknown);
    for (const auto& [key, node] : table) {
        try {
            const Setting& setting = setting_named(key.str());
            if (!setting.danger.empty()) {
                throw UsageError(
                    fmt::format("{0} {1}, so a settings file cannot ask for it; give --{0} as a flag",
                                setting.name, setting.danger));
            }
            for (const std::string& value : values_of(setting, node)) {
                set(settings, key.str(), resolved(setting, value, folder));
            }
        } catch (const UsageError& error) {
            throw UsageError(fmt::format("{}:{}: {}", file.native(), key.source().begin.line, error.what()));
        }
    }
    return settings;
}

Settings load_settings(const fs::path& folder) {
    parsers::load_languages_from_environment();
    const fs::path file = find_settings_file(folder);
    return file.empty() ? Settings() : read_settings_file(file);
}

}  // namespace clonewheel::engine

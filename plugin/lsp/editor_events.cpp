#include "plugin/lsp/editor_events.hpp"

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>
#include <utility>

#include "base/files.hpp"
#include "parsers/files/text/decode.hpp"
#include "parsers/languages/language.hpp"
#include "plugin/lsp/preferences.hpp"
#include "plugin/lsp/protocol/json.hpp"
#include "plugin/lsp/protocol/positions.hpp"
#include "plugin/lsp/protocol/uri.hpp"

namespace clonewheel::lsp {
namespace {

ClientPath client_path(const std::filesystem::path& path) {
    return {path, real_path(path)};
}

void add_folder(std::vector<ClientPath>& folders, const std::filesystem::path& path) {
    if (!path.empty() && std::ranges::count(folders, path, &ClientPath::named) == 0)
        folders.push_back(client_path(path));
}

std::filesystem::path path_at(const Json& object) {
    return path_in(object.at("uri").get<std::string>());
}

/// A file name for a document that was never saved; empty if its language is not read.
std::filesystem::path name_for_untitled(std::string uri, const std::string& language_id) {
    static const std::map<std::string, std::string> kOtherNames{
        {"javascriptreact", "javascript"}, {"typescriptreact", "typescript"}, {"shellscript", "bash"},
        {"objective-c", "objc"},           {"objective-cpp", "objcpp"},       {"terraform", "hcl"}};
    const parsers::Language* language = parsers::language_named(
        kOtherNames.contains(language_id) ? kOtherNames.at(language_id) : language_id);
    if (language == nullptr || language->extensions.empty()) return {};
    std::ranges::replace(uri, '/', '-');
    return uri + '.' + language->extensions.front();
}

bool is_file(const std::filesystem::path& path) {
    std::error_code unreadable;
    return std::filesystem::is_regular_file(path, unreadable);
}

bool open(EditorState& state, const Json& item) {
    const auto uri = item.at("uri").get<std::string>();
    const std::filesystem::path path = path_in(uri);
    const auto text = std::make_shared<const std::string>(item.at("text").get<std::string>());
    OpenDocument document{{}, item.value("version", 0), text, text, text};
    if (!path.empty()) document.path = client_path(path);
    document.had_file = is_file(path);
    if (uri.starts_with("untitled:"))
        document.path.named = name_for_untitled(uri, item.value("languageId", ""));
    if (document.path.named.empty()) return false;  // such as a revision that the editor shows for a diff
    state.documents[uri] = std::move(document);
    if (!state.is_watching) ++state.disk_changes;
    return true;
}

void change(OpenDocument& document, const Json& params, Encoding encoding) {
    std::string text = *document.text;
    for (const Json& change : params.at("contentChanges")) {
        auto new_text = change.at("text").get<std::string>();
        if (const Json& range = member_of(change, "/range"); range.is_null()) {
            text = std::move(new_text);
        } else {
            apply(text, TextEdit{range_from(range), std::move(new_text)}, encoding);
        }
    }
    document.version = params.at("textDocument").at("version").get<int>();
    document.text = std::make_shared<const std::string>(std::move(text));
}

bool apply_to_document(EditorState& state, const std::string& method, const Json& params, Encoding encoding) {
    const auto uri = params.at("textDocument").at("uri").get<std::string>();
    // Neovim does not open a buffer that gets its name by being saved, but goes on to send its changes.
    if (method == "textDocument/didSave" && !state.documents.contains(uri) && is_file(path_in(uri)))
        open(state, {{"uri", uri}, {"text", files::decode(read_file(path_in(uri)))}});
    const auto entry = state.documents.find(uri);
    if (method == "textDocument/didChange") {
        if (entry != state.documents.end()) change(entry->second, params, encoding);
        return entry != state.documents.end();
    }
    ++state.disk_changes;
    if (entry == state.documents.end()) return true;
    if (method == "textDocument/didSave") {
        entry->second.text_when_saved = entry->second.text;
        entry->second.had_file = is_file(entry->second.path.named);
    } else {
        state.documents.erase(entry);
    }
    return true;
}

void change_folders(EditorState& state, const Json& event) {
    std::vector<ClientPath> folders = state.folders;
    for (const Json& removed : event.at("removed"))
        std::erase_if(folders, [&](const ClientPath& folder) { return folder.named == path_at(removed); });
    for (const Json& added : event.at("added")) add_folder(folders, path_at(added));
    state.folders = std::move(folders);
}

}  // namespace

EditorState initial_state(const Json& params, Client& client) {
    EditorState state;
    for (const Json& folder : member_of(params, "/workspaceFolders"))
        add_folder(state.folders, path_at(folder));
    const Json& root_uri = member_of(params, "/rootUri");
    const Json& root_path = member_of(params, "/rootPath");
    if (state.folders.empty() && root_uri.is_string())
        add_folder(state.folders, path_in(root_uri.get<std::string>()));
    if (state.folders.empty() && root_path.is_string())
        add_folder(state.folders, path_in(uri_of(root_path.get<std::string>())));
    state.preferences = with_options({}, member_of(params, "/initializationOptions"), client);
    return state;
}

bool apply_notification(EditorState& state, const std::string& method, const Json& params, Client& client) {
    if (method == "textDocument/didOpen") return open(state, params.at("textDocument"));
    if (method == "textDocument/didChange" || method == "textDocument/didSave" ||
        method == "textDocument/didClose")
        return apply_to_document(state, method, params, client.capabilities().encoding);
    if (method == "workspace/didChangeWatchedFiles") {
        ++state.disk_changes;
    } else if (method == "workspace/didChangeWorkspaceFolders") {
        change_folders(state, params.at("event"));
    } else if (method == "workspace/didChangeConfiguration") {
        state.preferences =
            with_options(state.preferences, member_of(params, "/settings/clonewheel"), client);
    } else {
        return false;
    }
    return true;
}

}  // namespace clonewheel::lsp

// Descriptions as JSON. Users store them, so a key whose meaning changes needs a new format.
#include "read/description.hpp"

#include "options/spelling.hpp"
#include "platform/paths.hpp"
#include "read/text/rows.hpp"

#include <nlohmann/json.hpp>

namespace linkplex::detail {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;

constexpr std::string_view description_kind = "linkplex network";
constexpr int description_format = 1;
constexpr std::size_t max_description_bytes = std::size_t{16} << 20U;

/// Calls `visit(name, the member of each of the options)` for those that a description holds.
void for_each_option(auto visit, auto &...options) {
    visit("directed", options.kind.directed...);
    visit("undirected_layers", options.kind.undirected_layers...);
    visit("weighted", options.kind.weighted...);
    visit("two_mode", options.kind.two_mode...);
    visit("one_mode", options.kind.one_mode...);
    visit("node_types", options.kind.node_types...);
    visit("attributes", options.attributes...);
    visit("layers", options.layers...);
    visit("encoding", options.encoding...);
    visit("date_order", options.date_order...);
    visit("respondents", options.respondents...);
    visit("non_links", options.non_links...);
    visit("unknown", options.unknown...);
}

/// Calls `visit(path)` for each file that the options name.
void for_each_side_file(ReadOptions &options, auto visit) {
    for (std::string *path : {&options.kind.node_types, &options.respondents, &options.non_links}) {
        if (!path->empty()) {
            visit(*path);
        }
    }
    std::ranges::for_each(options.attributes, visit);
}

template <class Value>
bool is_given(const Value &value) {
    return value != Value();
}

/// A misspelt key must not be ignored.
void check_keys(const Json &object, const std::vector<std::string> &known) {
    if (!object.is_object()) {
        fail("expected an object with the keys ", listed(known), ", found a ", object.type_name());
    }
    for (const auto &entry : object.items()) {
        if (std::ranges::count(known, entry.key()) == 0) {
            fail("unknown key ", shown(entry.key()), "; choose from ", listed(known));
        }
    }
}

/// The path may lead on into an archive.
bool leads_somewhere(fs::path path) {
    std::error_code ignored;
    for (; path.has_relative_path() && !fs::exists(path, ignored); path = path.parent_path()) {
        if (fs::is_directory(path.parent_path(), ignored)) {
            return false;
        }
    }
    return path.has_relative_path();
}

/// A table that a program held in memory has no file that a description could name.
void leave_out_lost_files(ReadOptions &options) {
    const auto is_lost = [](const std::string &path) {
        return !path.empty() && path != "-" && !leads_somewhere(as_path(path));
    };
    const auto note_lost = [](const char *option) {
        note("the description leaves out what ", spelled(option),
             " gave, which is in no file; give that again beside the description");
    };
    if (is_lost(options.kind.node_types)) {
        options.kind.node_types.clear();
        note_lost("node_types");
    }
    if (options.respondents_named) {
        note_lost("respondents");
    }
    if (!options.non_links_named.empty()) {
        note_lost("non_links");
    }
    if (std::erase_if(options.attributes, is_lost) + options.attribute_cells.size() > 0) {
        note_lost("attributes");
    }
}

/// From the description's own folder, or else from the working folder.
std::string found_path(const std::string &path, const fs::path &folder) {
    const bool elsewhere =
        !leads_somewhere(folder / as_path(path)) && leads_somewhere(as_path(path));
    return path == "-" || elsewhere ? path : (folder / as_path(path)).string();
}

std::string path_from(const std::string &path, const fs::path &folder) {
    std::error_code ignored;
    const bool as_given = path == "-" || folder.empty() || as_path(path).is_absolute();
    return as_given ? path : fs::proximate(as_path(path), folder, ignored).generic_string();
}

char separator_named(const std::string &text) {
    if (text == "::") {
        return double_colon;
    }
    if (text.size() != 1 || text.find_first_of("\"\r\n") == 0 || text[0] == 0 ||
        (text[0] & 0x80) != 0) {
        fail("expected one ASCII character or :: as the separator, found ", shown(text));
    }
    return text[0];
}

ColumnUse column_in(const Json &entry) {
    check_keys(entry, {"column", "role", "set", "layer", "nobody"});
    const Json &column = entry.at("column");
    const std::string word = entry.at("role");
    const auto role = role_named(word);
    if (!role) {
        fail("unknown role ", shown(word), "; choose from ", listed(role_names()));
    }
    ColumnUse use{column.is_number_unsigned() ? column.dump() : column.get<std::string>(), *role,
                  entry.value("layer", ""), entry.value("set", ""), entry.value("nobody", "")};
    if ((!use.set.empty() && !names_nodes(use.role)) ||
        (!use.nobody.empty() && use.role != Role::target) ||
        (!use.layer.empty() && use.role != Role::target && use.role != Role::tie)) {
        fail("the column ", shown(use.column), " has a set, layer or nobody that its role ", word,
             " cannot use; remove it");
    }
    return use;
}

FileDescription file_in(const Json &entry, const fs::path &folder) {
    check_keys(entry, {"path", "format", "layer", "layer_attribute", "separator", "header",
                       "columns", "sets"});
    FileDescription file{found_path(entry.at("path"), folder), entry.value("format", ""),
                         entry.value("layer", ""), entry.value("layer_attribute", "")};
    if (entry.contains("separator")) {
        file.separator = separator_named(entry["separator"]);
    }
    const auto sets = entry.value("sets", std::array<std::string, 2>());
    file.sets = {sets[0], sets[1]};
    if (entry.contains("header")) {
        file.has_header = entry["header"].get<bool>();
    }
    for (const Json &column : entry.value("columns", Json::array())) {
        file.columns.push_back(column_in(column));
    }
    return file;
}

/// Whether it is meant as a description, whatever it says of its kind.
bool lists_only_files(const Json &json) {
    const auto lists = [&](const char *key) { return json.contains(key) && json[key].is_array(); };
    return lists("files") && !json["files"].empty() && json["files"][0].contains("path") &&
           !lists("links") && !lists("edges") && !lists("nodes");
}

Description parsed(const Json &json, const fs::path &folder) {
    if (json.at("format") != description_format) {
        fail("its format is ", printable(json["format"].dump()), ", and this version reads ",
             description_format, "; upgrade linkplex");
    }
    Description description;
    std::vector<std::string> keys{"kind", "format", "files", "layer_sets"};
    for_each_option(
        [&](const char *name, auto &value) {
            keys.emplace_back(name);
            value = json.value(name, value);
        },
        description.options);
    check_keys(json, keys);
    for_each_side_file(description.options,
                       [&](std::string &path) { path = found_path(path, folder); });
    for (const Json &file : json.at("files")) {
        description.files.push_back(file_in(file, folder));
    }
    using Ends = std::array<std::string, 2>;
    for (const auto &[layer, sets] : json.value("layer_sets", std::map<std::string, Ends>())) {
        description.layer_sets[layer] = {sets[0], sets[1]};
    }
    if (description.files.empty()) {
        fail("it lists no files");
    }
    return description;
}

void put_if_given(Json &object, const char *key, const auto &value) {
    if (is_given(value)) {
        object[key] = value;
    }
}

Json json_of(const ColumnUse &use) {
    const auto number = plain_number(use.column);
    Json entry{{"column", number ? Json(*number) : Json(use.column)},
               {"role", role_name(use.role)}};
    if (names_nodes(use.role)) {
        entry["set"] = use.set;
    }
    put_if_given(entry, "layer", use.layer);
    put_if_given(entry, "nobody", use.nobody);
    return entry;
}

Json json_of(const FileDescription &file, const fs::path &folder) {
    Json entry{
        {"path", path_from(file.path, folder)}, {"format", file.format}, {"layer", file.layer}};
    put_if_given(entry, "layer_attribute", file.layer_attribute);
    if (file.separator) {
        entry["separator"] =
            file.separator == double_colon ? "::" : std::string(1, *file.separator);
    }
    if (!file.sets.source.empty()) {
        entry["sets"] = Json::array({file.sets.source, file.sets.target});
    }
    if (file.has_header) {
        entry["header"] = *file.has_header;
    }
    for (const ColumnUse &use : file.columns) {
        entry["columns"].push_back(json_of(use));
    }
    return entry;
}

/// What holds no list or object stays on one line, so that a column is one line to edit.
// NOLINTNEXTLINE(misc-no-recursion): a description is four levels deep.
std::string laid_out(const Json &json, const std::string &indent) {
    if (!json.is_structured()) {
        const std::string text = json.dump(-1, ' ', false, Json::error_handler_t::replace);
        return printable(text) == text ? text
                                       : json.dump(-1, ' ', true, Json::error_handler_t::replace);
    }
    const bool flat = std::none_of(json.begin(), json.end(), std::mem_fn(&Json::is_structured));
    std::string text;
    for (const auto &entry : json.items()) {
        text += text.empty() ? "" : (flat ? ", " : ",");
        text += flat ? "" : "\n  " + indent;
        text += json.is_object() ? laid_out(entry.key(), "") + ": " : "";
        text += laid_out(entry.value(), indent + "  ");
    }
    text += flat ? "" : "\n" + indent;
    return json.is_object() ? '{' + text + '}' : '[' + text + ']';
}

} // namespace

std::optional<Description> description_in(const Text &text) {
    const std::string_view contents = text.contents();
    const std::size_t start = contents.find_first_not_of(" \t\r\n");
    if (contents.size() > max_description_bytes || start > contents.size() ||
        contents[start] != '{') {
        return std::nullopt;
    }
    const auto mentions = [&](std::string_view word) {
        return contents.find(concat('"', word, '"')) != std::string_view::npos;
    };
    const bool is_marked = mentions(description_kind);
    if (!is_marked && !(mentions("files") && mentions("path"))) {
        return std::nullopt;
    }
    const auto limit_depth = [](int depth, Json::parse_event_t, Json &) { return depth < 10; };
    try {
        const Json json = Json::parse(contents, limit_depth, is_marked);
        if (!json.contains("kind") || json["kind"] != description_kind) {
            if (lists_only_files(json)) {
                fail("kind is ", json.contains("kind") ? "wrong" : "missing", R"(; give "kind": ")",
                     description_kind, '"');
            }
            return std::nullopt;
        }
        return parsed(json, as_path(text.path()).parent_path());
    } catch (const Json::exception &error) {
        const std::string_view cause = error.what();
        fail_in(text.path(), 0, "cannot use the description: ",
                printable(shortened(cause.substr(cause.find("] ") + 2), 200)));
    } catch (const Error &error) {
        fail_in(text.path(), 0, "cannot use the description: ", error.what());
    }
}

ReadOptions with_options(const Description &description, const ReadOptions &given) {
    for (const auto &[option, used] : {std::pair("columns", is_given(given.columns)),
                                       {"input_format", is_given(given.format)},
                                       {"layer_attribute", is_given(given.layer_attribute)}}) {
        if (used) {
            fail(spelled(option), " cannot be given with a description; say it in the description");
        }
    }
    ReadOptions options = given;
    for_each_option(
        [](const char *, auto &own, const auto &saved) { own = is_given(own) ? own : saved; },
        options, description.options);
    options.kind.directed = options.kind.directed && !given.drop_direction;
    options.kind.weighted = options.kind.weighted && !given.drop_weights;
    return options;
}

std::string description_text(const Network &network, const fs::path &folder) {
    if (!network.description) {
        fail("only a network as it was read from files has a description; read it again");
    }
    Json json{{"kind", description_kind}, {"format", description_format}};
    ReadOptions options = network.made_with;
    leave_out_lost_files(options);
    for_each_side_file(options, [&](std::string &path) { path = path_from(path, folder); });
    json["directed"] = json["weighted"] = false;
    for_each_option([&](const char *name, const auto &value) { put_if_given(json, name, value); },
                    options);
    for (const FileDescription &file : network.description->files) {
        json["files"].push_back(json_of(file, folder));
    }
    for (const auto *by_layer : {&network.description->layer_sets, &network.found_sets}) {
        for (const auto &[layer, sets] : *by_layer) {
            json["layer_sets"][layer] = Json::array({sets.source, sets.target});
        }
    }
    return laid_out(json, "") + '\n';
}

} // namespace linkplex::detail

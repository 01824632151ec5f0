#include "read/text/workbook.hpp"

#include "network/names.hpp"
#include "read/text/numbers.hpp"
#include "read/text/times.hpp"
#include "read/text/xml.hpp"
#include "runtime/parallel.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace linkplex::detail {
namespace {

constexpr std::string_view workbook_part = "xl/workbook.xml";

#ifdef LINKPLEX_HAS_PUGIXML

constexpr std::size_t max_sheet_columns = 16'384;

/// Formats 14 to 22 and their Asian forms are built in; another has d or y outside its literals.
bool shows_date(unsigned number, std::string_view code) {
    char closing = 0;
    for (std::size_t i = 0; i < code.size(); ++i) {
        const char letter = code[i];
        if (closing != 0) {
            closing = letter == closing ? '\0' : closing;
        } else if (letter == '"' || letter == '[') {
            closing = letter == '[' ? ']' : '"';
        } else if (letter == '\\' || letter == '_' || letter == '*') {
            ++i;
        } else if ((letter | ' ') == 'd' || (letter | ' ') == 'y') {
            return true;
        }
    }
    return code.empty() &&
           ((number >= 14 && number <= 17) || number == 22 || (number >= 27 && number <= 31) ||
            number == 36 || (number >= 57 && number <= 58));
}

/// Without the reading aids of Japanese text.
std::string rich_text(pugi::xml_node item) {
    std::string text = child_named(item, "t").child_value();
    for (const pugi::xml_node run : children_named(item, "r")) {
        text += child_named(run, "t").child_value();
    }
    return text;
}

/// From 0, for a reference such as "AB12"; `next` if the cell has none.
std::size_t column_of(std::string_view reference, std::size_t next) {
    std::size_t number = 0;
    for (const char letter :
         reference.substr(0, std::min<std::size_t>(reference.find_first_of("0123456789"), 4))) {
        number = 26 * number + static_cast<std::size_t>((letter & 0x1F));
    }
    return number == 0 ? next : number - 1;
}

class Workbook {
public:
    Workbook(const std::string &path, std::size_t packed, const std::vector<Member> &members)
        : path_(path), packed_(packed), members_(members), book_(part(workbook_part)) {
        const pugi::xml_document shared = part("xl/sharedStrings.xml");
        std::ranges::transform(children_named(shared.document_element(), "si"),
                               std::back_inserter(strings_), rich_text);
        const pugi::xml_document styles = part("xl/styles.xml");
        std::map<unsigned, std::string> codes;
        for (const pugi::xml_node format :
             children_named(child_named(styles.document_element(), "numFmts"), "numFmt")) {
            codes[format.attribute("numFmtId").as_uint()] = format.attribute("formatCode").value();
        }
        for (const pugi::xml_node style :
             children_named(child_named(styles.document_element(), "cellXfs"), "xf")) {
            const unsigned number = style.attribute("numFmtId").as_uint();
            is_date_style_.push_back(shows_date(number, codes[number]));
        }
        // The day on which 1970 began, as the workbook counts.
        epoch_ = child_named(book_.document_element(), "workbookPr").attribute("date1904").as_bool()
                     ? 24107
                     : 25569;
    }

    std::vector<Member> sheets() {
        const pugi::xml_document relations = part("xl/_rels/workbook.xml.rels");
        std::vector<Member> found;
        for (const pugi::xml_node sheet : descendants_named(book_, "sheet")) {
            const auto id = sheet.find_attribute(
                [](pugi::xml_attribute own) { return local_name(own) == "id"; });
            const std::string target = relations.document_element()
                                           .find_child_by_attribute("Id", id.value())
                                           .attribute("Target")
                                           .value();
            const std::string name = sheet.attribute("name").value();
            const std::string_view state = sheet.attribute("state").as_string("visible");
            if (state != "visible") {
                note(place(path_), ": left out the hidden sheet ", shown(name));
                continue;
            }
            const pugi::xml_document cells =
                part(target.starts_with('/') ? target.substr(1) : "xl/" + target);
            if (!cells.document_element()) {
                fail_in(path_, 0, "the workbook lacks its sheet ", shown(name), "; save it again");
            }
            if (Buffer<char> text = table_in(cells, name); !text.empty()) {
                found.push_back({name + ".csv", std::move(text)});
            }
        }
        return found;
    }

private:
    /// Empty if there is no such part.
    [[nodiscard]] pugi::xml_document part(std::string_view name) {
        const auto found = std::ranges::find(members_, name, &Member::name);
        if (found == members_.end()) {
            return {};
        }
        count_bytes(found->bytes.size() / 8);
        return parse_xml(path_, {found->bytes.data(), found->bytes.size()});
    }

    /// One text may stand in any number of cells, and one part for any number of sheets.
    void count_bytes(std::size_t more) { check_growth(path_, packed_, bytes_ += more); }

    [[nodiscard]] std::string text_of(pugi::xml_node cell) const {
        const std::string_view type = cell.attribute("t").as_string("n");
        std::string value = child_named(cell, "v").child_value();
        if (type == "s") {
            const std::size_t position = plain_number(value).value_or(strings_.size());
            if (position >= strings_.size()) {
                fail_in(path_, 0, "the workbook lacks the text of a cell; save it again");
            }
            return strings_[position];
        }
        const std::size_t style = cell.attribute("s").as_uint();
        if (const auto number = type == "n" ? parse_number(value, '.') : std::nullopt;
            number && style < is_date_style_.size() && is_date_style_[style]) {
            return time_text(std::round((*number - epoch_) * 86400), true);
        }
        if (type == "b") {
            return value == "1" ? "true" : "false";
        }
        return type == "inlineStr" ? rich_text(child_named(cell, "is"))
                                   : (type == "e" ? "" : value);
    }

    /// Empty unless the sheet has two columns.
    Buffer<char> table_in(const pugi::xml_document &sheet, const std::string &name) {
        std::vector<std::vector<std::pair<std::size_t, std::string>>> rows;
        std::size_t first = max_sheet_columns;
        std::size_t last = 0;
        for (const pugi::xml_node row :
             children_named(child_named(sheet.document_element(), "sheetData"), "row")) {
            check_interruption();
            auto &cells = rows.emplace_back();
            std::size_t next = 0;
            for (const pugi::xml_node cell : children_named(row, "c")) {
                const std::size_t column = column_of(cell.attribute("r").value(), next);
                if (column < std::exchange(next, column + 1) || column >= max_sheet_columns) {
                    fail_in(path_, 0, "the cells of the sheet ", shown(name),
                            " are out of order; save it again");
                }
                if (std::string text = text_of(cell); !text.empty()) {
                    count_bytes(text.size());
                    first = std::min(first, column);
                    last = std::max(last, column);
                    cells.emplace_back(column, std::move(text));
                }
            }
        }
        if (first == last) {
            note(place(path_), ": left out the sheet ", shown(name), ", which has one column");
        }
        if (first >= last) {
            return {};
        }
        count_bytes(rows.size() * (last - first));
        std::string text = "\xEF\xBB\xBF";
        for (const auto &cells : rows) {
            std::size_t column = first;
            for (const auto &[own, cell] : cells) {
                text.append(own - std::exchange(column, own), '\t').append(quoted(cell));
            }
            text.append(last - column, '\t').push_back('\n');
        }
        return {text.begin(), text.end()};
    }

    static std::string quoted(const std::string &cell) {
        if (cell.find_first_of("\"\t\r\n#%,;") == std::string::npos) {
            return cell;
        }
        std::string text = "\"";
        for (const char letter : cell) {
            text.append(letter == '"' ? 2 : 1, letter);
        }
        return text + '"';
    }

    const std::string &path_;
    std::size_t packed_;
    const std::vector<Member> &members_;
    std::size_t bytes_ = 0;
    pugi::xml_document book_;
    std::vector<std::string> strings_;
    std::vector<bool> is_date_style_;
    double epoch_ = 0;
};

#endif

} // namespace

bool is_workbook(const std::vector<Member> &members) {
    return std::ranges::count(members, workbook_part, &Member::name) > 0;
}

std::vector<Member> sheets_of(const std::string &path, [[maybe_unused]] std::size_t packed,
                              [[maybe_unused]] const std::vector<Member> &members) {
#ifdef LINKPLEX_HAS_PUGIXML
    return Workbook(path, packed, members).sheets();
#else
    refuse_without(path, "pugixml", "libpugixml-dev", "save the sheet as CSV");
#endif
}

} // namespace linkplex::detail

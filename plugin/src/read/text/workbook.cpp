#include "read/text/workbook.hpp"

#include "network/names.hpp"
#include "read/text/numbers.hpp"
#include "read/text/times.hpp"
#include "read/text/xml.hpp"
#include "runtime/parallel.hpp"

#include <algorithm>
#include <charconv>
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
            (number >= 34 && number <= 36) || (number >= 50 && number <= 58));
}

/// A character that XML cannot hold is written as _x000D_.
std::string unescaped(std::string_view text) {
    std::string plain;
    for (std::size_t at = 0; (at = text.find("_x")) != std::string_view::npos;) {
        unsigned code = 0;
        const char *digits = text.data() + at + 2;
        const bool is_escape = text.size() >= at + 7 && text[at + 6] == '_' &&
                               std::from_chars(digits, digits + 4, code, 16).ptr == digits + 4 &&
                               code > 0 && code < 0x80;
        plain.append(text.substr(0, is_escape ? at : at + 2))
            .append(is_escape ? 1 : 0, static_cast<char>(code));
        text.remove_prefix(at + (is_escape ? 7 : 2));
    }
    plain += text;
    plain.erase(plain.find_last_not_of(" \r\n") + 1);
    return plain.erase(0, plain.find_first_not_of(" \r\n"));
}

/// Without the reading aids of Japanese text.
std::string rich_text(pugi::xml_node item) {
    std::string text = child_named(item, "t").child_value();
    for (const pugi::xml_node run : children_named(item, "r")) {
        text += child_named(run, "t").child_value();
    }
    return unescaped(text);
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

/// From 0: the row and the column of a range's first cell, and those of its last.
std::array<std::size_t, 4> corners_of(std::string_view range) {
    const auto row_of = [](std::string_view cell) {
        return plain_number(cell.substr(std::min(cell.find_first_of("0123456789"), cell.size())))
                   .value_or(1) -
               1;
    };
    const std::string_view first = range.substr(0, range.find(':'));
    const std::string_view last = range.substr(range.find(':') + 1);
    return {row_of(first), column_of(first, 0), row_of(last), column_of(last, 0)};
}

/// By row and column, the cells that hold something.
using Grid = std::map<std::size_t, std::map<std::size_t, std::string>>;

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
            const std::string &code = codes[number];
            styles_.push_back(
                {shows_date(number, code), code.find_first_not_of('0') < code.size()
                                               ? 0
                                               : std::min<std::size_t>(code.size(), 30)});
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
            const std::string member = target.starts_with('/') ? target.substr(1) : "xl/" + target;
            const pugi::xml_document cells = part(member);
            if (!cells.document_element()) {
                fail_in(path_, 0, "the workbook lacks its sheet ", shown(name), "; save it again");
            }
            Grid grid = cells_in(cells.document_element(), name);
            drop_totals(member, grid);
            if (Buffer<char> text = text_of(grid); !text.empty()) {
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
        // A program that writes a formula cannot know its result, and stores none, or 0.
        if (!child_named(cell, "f").empty() &&
            ((value.empty() && type == "n") || (value == "0" && awaits_calculation_))) {
            fail_in(path_, 0, "the formula in ", shown(cell.attribute("r").value()),
                    " has no stored result; open the workbook in a spreadsheet, and save it");
        }
        const std::size_t position = cell.attribute("s").as_uint();
        const Style style = position < styles_.size() ? styles_[position] : Style{};
        if (const auto number = type == "n" ? parse_number(value, '.') : std::nullopt) {
            if (style.is_date) {
                return time_text(std::round((*number - epoch_) * 86400), true);
            }
            // 1.0 and 1.2345678E7 are the ids 1 and 12345678.
            value = *number == std::trunc(*number) && std::abs(*number) < 1e15
                        ? digits_of(*number + 0.0, std::chars_format::fixed)
                        : value;
            return plain_number(value)
                       ? value.insert(0, std::max(style.least_digits, value.size()) - value.size(),
                                      '0')
                       : value;
        }
        if (type == "b") {
            return value == "1" ? "true" : "false";
        }
        return type == "inlineStr" ? rich_text(child_named(cell, "is")) : value;
    }

    Grid cells_in(pugi::xml_node sheet, const std::string &name) {
        Grid grid;
        std::size_t next_row = 0;
        for (const pugi::xml_node row : children_named(child_named(sheet, "sheetData"), "row")) {
            check_interruption();
            next_row = std::max<std::size_t>(next_row + 1, row.attribute("r").as_uint());
            std::size_t next = 0;
            for (const pugi::xml_node cell : children_named(row, "c")) {
                const std::size_t column = column_of(cell.attribute("r").value(), next);
                if (column < std::exchange(next, column + 1) || column >= max_sheet_columns) {
                    fail_in(path_, 0, "the cells of the sheet ", shown(name),
                            " are out of order; save it again");
                }
                if (std::string text = text_of(cell); !text.empty()) {
                    count_bytes(text.size());
                    grid[next_row - 1][column] = std::move(text);
                }
            }
        }
        // A merged cell stands for each of its rows. Across columns it is a title, and stays one
        // cell.
        for (const pugi::xml_node merged :
             children_named(child_named(sheet, "mergeCells"), "mergeCell")) {
            const auto [top, left, bottom, right] = corners_of(merged.attribute("ref").value());
            const auto first = grid.find(top);
            if (first != grid.end() && first->second.contains(left)) {
                for (auto row = first; row != grid.end() && row->first <= bottom; ++row) {
                    count_bytes(1 + (row->second[left] = first->second[left]).size());
                }
            }
        }
        return grid;
    }

    /// The last row of a table may sum up the others.
    void drop_totals(const std::string &member, Grid &grid) {
        const std::size_t name = member.rfind('/') + 1;
        const pugi::xml_document relations =
            part(concat(member.substr(0, name), "_rels/", member.substr(name), ".rels"));
        for (const pugi::xml_node relation : relations.document_element()) {
            const std::string_view target = relation.attribute("Target").value();
            const pugi::xml_document table =
                part(concat("xl/", target.substr(std::min(target.find("tables/"), target.size()))));
            if (table.document_element().attribute("totalsRowCount").as_uint() > 0) {
                grid.erase(corners_of(table.document_element().attribute("ref").value())[2]);
            }
        }
    }

    Buffer<char> text_of(const Grid &grid) {
        std::size_t first = max_sheet_columns;
        std::size_t last = 0;
        for (const auto &[row, cells] : grid) {
            first = std::min(first, cells.begin()->first);
            last = std::max(last, cells.rbegin()->first);
        }
        std::string text = grid.empty() ? "" : "\xEF\xBB\xBF";
        for (const auto &[row, cells] : grid) {
            count_bytes(last - first);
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
    struct Style {
        bool is_date;
        /// Under a format such as 00000.
        std::size_t least_digits;
    };
    std::vector<Style> styles_;
    double epoch_ = 0;
    bool awaits_calculation_ =
        child_named(book_.document_element(), "calcPr").attribute("fullCalcOnLoad").as_bool();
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

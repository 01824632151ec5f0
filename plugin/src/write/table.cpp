#include <linkplex/table.hpp>

#include <algorithm>

namespace linkplex {

void Table::add_row(std::vector<Cell> cells) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
        if (columns[i].kind == Column::Kind::text) {
            columns[i].texts.push_back(std::get<std::string>(std::move(cells.at(i))));
        } else {
            columns[i].numbers.push_back(std::get<double>(cells.at(i)));
        }
    }
}

void Table::append(const Table &more) {
    if (columns.empty()) {
        *this = more;
        return;
    }
    for (std::size_t i = 0; i < columns.size(); ++i) {
        std::ranges::copy(more.columns.at(i).texts, std::back_inserter(columns[i].texts));
        std::ranges::copy(more.columns.at(i).numbers, std::back_inserter(columns[i].numbers));
    }
}

const Column &Table::column(std::string_view name) const {
    return columns.at(static_cast<std::size_t>(std::ranges::find(columns, name, &Column::name) -
                                               columns.begin()));
}

Table Table::without_rows() const {
    Table empty;
    for (const Column &own : columns) {
        empty.columns.push_back({own.name, own.kind, own.detail});
    }
    return empty;
}

void Table::remove_column(std::string_view name) {
    std::erase_if(columns, [&](const Column &column) { return column.name == name; });
}

Table Table::pivot(std::string_view rows, std::string_view across, std::string_view values) const {
    Table matrix{{{std::string(values), Column::Kind::text}}};
    std::vector<std::string> &row_names = matrix.columns[0].texts;
    std::vector<Column> cells;
    std::size_t position = 0;
    for (std::size_t i = 0; i < row_count(); ++i, ++position) {
        if (row_names.empty() || row_names.back() != column(rows).texts[i]) {
            row_names.push_back(column(rows).texts[i]);
            position = 0;
        }
        if (position == cells.size()) {
            cells.push_back({column(across).texts[i], Column::Kind::real});
        }
        cells[position].numbers.push_back(column(values).numbers[i]);
    }
    matrix.columns.insert(matrix.columns.end(), cells.begin(), cells.end());
    return matrix;
}

} // namespace linkplex

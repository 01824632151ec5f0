#include "read/formats/records.hpp"

#include "read/columns/row_loader.hpp"
#include "read/formats/tables.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

/// The names of all records, and the values of some from all over the file.
TableSample sample_records(const Source &source, const LinkRecords &records) {
    TableSample sample{place(source.text.path())};
    std::vector<Record> kept;
    std::size_t seen = 0;
    std::size_t step = 1;
    records.each([&](const Record &record) {
        for (const auto &[name, value] : record.fields) {
            if (std::ranges::count(sample.header, name) == 0 &&
                sample.header.size() < (meaning_of(name).is_certain() ? 2 : 1) * max_record_names) {
                sample.header.push_back(name);
            }
        }
        if (seen++ % step == 0) {
            kept.push_back(record);
        }
        if (kept.size() == 2 * max_sampled_rows) {
            for (std::size_t i = 1; i < max_sampled_rows; ++i) {
                kept[i] = std::move(kept[2 * i]);
            }
            kept.resize(max_sampled_rows);
            step *= 2;
        }
    });
    sample.all_rows = static_cast<double>(seen);
    for (const std::string &name : sample.header) {
        sample.columns.emplace_back();
        for (const Record &record : kept) {
            sample.columns.back().emplace_back(record[name]);
        }
    }
    return sample;
}

class RecordRow : public TableRow {
public:
    RecordRow(const Source &source, const LinkRecords &records, TimeColumn times,
              LinkTableBuilder &builder)
        : TableRow(source.text.path(), std::move(times), builder), records_(records) {}

    NodeId node(std::size_t column) override { return records_.node(text(column), line); }

private:
    const LinkRecords &records_;
};

} // namespace

void add_records(const Source &source, const LinkRecords &records, LinkTableBuilder &builder) {
    const TableSample sample = sample_records(source, records);
    if (sample.row_count() == 0) {
        builder.declare_layer(source.layer_name);
        return;
    }
    TableSpec spec = table_spec(source);
    if (!source.layer_attribute().empty() && spec.option.empty()) {
        spec.option = ColumnOption({"layer=" + source.layer_attribute()});
    }
    source.file.columns = infer_reading(sample, spec);
    const Roles roles = roles_in(source.file.columns);
    TimeColumn times(source.text.path(), source.options.date_order);
    const auto time =
        static_cast<std::size_t>(std::ranges::find(roles, Role::time) - roles.begin());
    if (bool surveying = time < sample.header.size(); surveying) {
        records.each([&](const Record &record) {
            surveying = surveying && times.survey(record[sample.header[time]]);
        });
    }
    RowLoader loader(source.file, builder, records.direction);
    RecordRow row(source, records, times, builder);
    std::vector<std::string_view> cells(std::min(roles.size(), sample.header.size()));
    row.cells = cells;
    records.each([&](const Record &record) {
        for (std::size_t i = 0; i < cells.size(); ++i) {
            cells[i] = roles[i] == Role::ignored ? "" : record[sample.header[i]];
        }
        row.line = record.line;
        loader.add(row);
    });
    loader.finish(row);
    source.file.sets_are_open = !spec.option.is_description() && !records.has_listed_nodes;
}

} // namespace linkplex::detail

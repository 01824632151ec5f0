#include "read/formats/records.hpp"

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
    for (const std::string &name : sample.header) {
        sample.columns.emplace_back();
        for (const Record &record : kept) {
            sample.columns.back().emplace_back(record[name]);
        }
    }
    return sample;
}

} // namespace

void add_records(const Source &source, const LinkRecords &records, LinkTableBuilder &builder) {
    const TableSample sample = sample_records(source, records);
    if (sample.row_count() == 0) {
        builder.declare_layer(source.layer_name);
        return;
    }
    TableSpec spec{source.options.columns, false, source.alone};
    if (!source.options.layer_attribute.empty() && spec.columns.empty()) {
        spec.columns = {"layer=" + source.options.layer_attribute};
    }
    const Columns columns(choose_roles(sample, spec));
    const auto cell = [&](const Record &record, Role role) {
        return columns.position(role) < sample.header.size()
                   ? record[sample.header[columns.position(role)]]
                   : std::string_view();
    };
    TimeColumn times(source.text.path(), source.options.date_order);
    if (bool surveying = columns.has(Role::time); surveying) {
        records.each([&](const Record &record) {
            surveying = surveying && times.survey(cell(record, Role::time));
        });
    }
    records.each([&](const Record &record) {
        for (const Role role : {Role::source, Role::target, Role::layer}) {
            if (columns.has(role) && cell(record, role).empty()) {
                fail_in(source.text.path(), record.line, "expected a name or a number as the ",
                        role_name(role), " of each link, found none");
            }
        }
        const Layer layer = columns.has(Role::layer) ? builder.layer(cell(record, Role::layer))
                                                     : builder.declare_layer(source.layer_name);
        const IdPair link{records.node(cell(record, Role::source), record.line),
                          records.node(cell(record, Role::target), record.line)};
        if (const auto other = cell(record, Role::target_layer);
            !other.empty() && builder.layer(other) != layer) {
            builder.count_between_layers(1);
            return;
        }
        builder.state_direction(layer, columns.has(Role::direction)
                                           ? direction_named(cell(record, Role::direction))
                                           : records.direction);
        builder.add_link(layer, link,
                         {weight_in(source.text.path(), record.line, cell(record, Role::weight)),
                          times.read(cell(record, Role::time), record.line)});
    });
    times.report_to(builder);
}

} // namespace linkplex::detail

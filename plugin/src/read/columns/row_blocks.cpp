// Workers split blocks of lines ahead of time, while one thread numbers
// the names of earlier blocks in the order of the file. A block is only a guess: if it began inside
// a quoted cell, or holds an error, its rows are read again in turn.
#include "read/columns/row_blocks.hpp"

#include "read/columns/row_loader.hpp"
#include "runtime/parallel.hpp"
#include "runtime/progress.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

constexpr std::size_t max_block_bytes = std::size_t{1} << 16U;
constexpr std::size_t blocks_per_round = 12;

struct SplitRow {
    std::array<NameTable::Key, 2> ends;
    /// In the block's own table. A block is too short to name more layers than a Layer can count.
    std::array<Layer, 2> layers;
    double weight;
};

struct Block {
    std::string_view text;
    std::span<SplitRow> room;
    std::span<const SplitRow> rows;
    NameTable layers{0};
    /// By row; empty if the table has no such column.
    std::vector<double> times;
    std::vector<Direction> directions;
    std::optional<TimeColumn> time_column;
    /// The reader after the block; none if the block must be read again.
    std::optional<LinkRows> after;
};

bool ends_before(const LinkRows &rows, std::string_view text) {
    return rows.reader().position() < text.data() + text.size();
}

void split_block(Block &block, LinkRows rows, const NameTable &nodes,
                 std::string_view default_layer, const TimeColumn &times) {
    std::size_t count = 0;
    Layer layer = 0;
    block.layers = NameTable(256);
    block.after.reset();
    block.times.clear();
    block.directions.clear();
    TimeColumn &time_column = block.time_column.emplace(times);
    rows.restart_at(block.text.data());
    const bool has_layers = rows.columns().has(Role::layer);
    try {
        while (ends_before(rows, block.text) && rows.advance()) {
            if (rows.reader().has_copied_cells() || count == block.room.size()) {
                return;
            }
            const std::string_view name = has_layers ? rows[Role::layer] : default_layer;
            if (count == 0 ||
                !std::ranges::equal(name, block.layers.ids()[layer], std::equal_to())) {
                layer = static_cast<Layer>(block.layers.add(name));
            }
            const std::string_view other = rows[Role::target_layer];
            SplitRow &row = block.room[count++];
            row.ends[0] = nodes.key_of(rows[Role::source]);
            row.ends[1] = nodes.key_of(rows[Role::target]);
            row.layers[0] = layer;
            row.layers[1] = other.empty() ? layer : static_cast<Layer>(block.layers.add(other));
            row.weight = rows.weight();
            if (rows.columns().has(Role::time)) {
                block.times.push_back(time_column.read(rows[Role::time], 0));
            }
            if (rows.columns().has(Role::direction)) {
                block.directions.push_back(direction_named(rows[Role::direction]));
            }
        }
        // Whether the last row looks truncated depends on all the rows before it.
        if (!rows.reader().is_last() && time_column.failed() == times.failed()) {
            block.rows = block.room.first(count);
            block.after = std::move(rows);
        }
    } catch (const Error &error) {
        if (error.code() != IGRAPH_PARSEERROR) {
            throw;
        }
    }
}

void add_block(const Block &block, LinkTableBuilder &builder) {
    std::vector<Layer> layers;
    for (const std::string &name : block.layers.ids()) {
        layers.push_back(builder.layer(name));
    }
    for (std::size_t i = 0; i < block.rows.size(); ++i) {
        if (i + 16 < block.rows.size()) {
            for (const std::size_t end : {0U, 1U}) {
                builder.nodes().prefetch(block.rows[i + 16].ends[end], block.rows[i + 8].ends[end]);
            }
        }
        const SplitRow &row = block.rows[i];
        const IdPair link{builder.node(row.ends[0]), builder.node(row.ends[1])};
        if (row.layers[0] == row.layers[1]) {
            builder.add_link(
                layers[row.layers[0]], link,
                LinkValues::of_cell(row.weight, block.times.empty() ? NAN : block.times[i]));
            if (!block.directions.empty()) {
                builder.state_direction(layers[row.layers[0]], block.directions[i]);
            }
        } else {
            builder.count_between_layers(1);
        }
    }
}

/// Gives the blocks whole lines from the start of `rest`, and returns those that got any.
std::span<Block> deal_lines(std::string_view &rest, std::size_t block_bytes,
                            std::span<Block> blocks) {
    std::size_t used = 0;
    for (; used < blocks.size() && !rest.empty(); ++used) {
        std::size_t end = rest.find_first_of("\r\n", std::min(block_bytes, rest.size() - 1));
        end += rest.substr(end).starts_with("\r\n") ? 2U : 1U;
        blocks[used].text = rest.substr(0, end);
        rest.remove_prefix(end);
    }
    return blocks.first(used);
}

/// Finds the order of day and month, and whether the first time can be read at all.
TimeColumn surveyed_times(const LinkRows &start, std::string_view date_order) {
    TimeColumn times(start.reader().text().path(), date_order);
    if (LinkRows rows = start; start.columns().has(Role::time)) {
        while (rows.advance() && times.survey(rows[Role::time])) {
        }
        if (rows = start; rows.advance()) {
            times.read(rows[Role::time], rows.reader().line());
        }
    }
    return times;
}

/// The quick way, for a table with one link in each row.
void add_in_blocks(LinkRows rows, std::string_view default_layer, std::string_view date_order,
                   LinkTableBuilder &builder) {
    const bool has_layers = rows.columns().has(Role::layer);
    if (!has_layers) {
        builder.declare_layer(default_layer);
    }
    const TimeColumn first_times = surveyed_times(rows, date_order);
    TimeColumn times = first_times;
    const auto add_in_turn = [&](const Block &block) {
        if (block.after && block.time_column && rows.reader().position() == block.text.data()) {
            add_block(block, builder);
            times.merge(*block.time_column);
            rows.continue_after(*block.after);
        }
        while (ends_before(rows, block.text) && rows.advance()) {
            const std::string_view layer = has_layers ? rows[Role::layer] : default_layer;
            builder.add_link(rows[Role::source], layer, rows[Role::target],
                             rows[Role::target_layer],
                             LinkValues::of_cell(rows.weight(), times.read(rows[Role::time],
                                                                           rows.reader().line())));
            if (rows.columns().has(Role::direction)) {
                builder.state_direction(builder.layer(layer),
                                        direction_named(rows[Role::direction]));
            }
        }
    };

    const LinkRows start = rows;
    std::string_view rest = rows.reader().unread();
    const std::size_t block_bytes = std::min(rest.size() / 8, max_block_bytes);
    std::array<std::array<Block, blocks_per_round>, 2> blocks;
    // A row takes at least four bytes.
    const std::size_t most_rows = block_bytes / 4 + 2;
    Buffer<SplitRow> room(2 * blocks_per_round * most_rows);
    for (std::size_t i = 0; i < 2 * blocks_per_round; ++i) {
        blocks[i % 2][i / 2].room = std::span(room).subspan(i * most_rows, most_rows);
    }
    std::span<Block> split;
    for (std::size_t round = 0; !rest.empty() || !split.empty(); ++round) {
        const std::span<Block> fresh = deal_lines(rest, block_bytes, blocks[round % 2]);
        parallel_for(1 + fresh.size(), 1, [&](std::size_t job) {
            if (job == 0) {
                std::ranges::for_each(split, add_in_turn);
            } else {
                split_block(fresh[job - 1], start, builder.nodes(), default_layer, first_times);
            }
        });
        split = fresh;
        rest = std::min(rest, rows.reader().unread(),
                        [](auto a, auto b) { return a.size() < b.size(); });
        report_progress("Reading", 1 - static_cast<double>(rest.size()) /
                                           static_cast<double>(start.reader().unread().size()));
    }
    rows.note_irregular_rows();
    times.report_to(builder);
}

} // namespace

void add_rows(LinkRows rows, const FileDescription &file, std::string_view date_order,
              LinkTableBuilder &builder) {
    const auto is_plain = [](const ColumnUse &use) {
        return (use.role <= Role::direction || use.role == Role::ignored) &&
               use.role != Role::label && use.layer.empty();
    };
    if (!rows.columns().is_ragged() && std::ranges::all_of(file.columns, is_plain)) {
        add_in_blocks(std::move(rows), file.layer, date_order, builder);
        return;
    }
    RowLoader loader(file, builder);
    TableRow row(rows.reader().text().path(), surveyed_times(rows, date_order), builder);
    row.decimal_mark = rows.columns().decimal_mark;
    while (rows.next()) {
        row.cells = rows.reader().cells();
        row.line = rows.reader().line();
        loader.add(row);
    }
    loader.finish(row);
}

} // namespace linkplex::detail

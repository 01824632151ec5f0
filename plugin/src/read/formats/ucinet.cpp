// UCINET's DL files. igraph reads only one matrix, of zeros and ones, under a header in one order.
#include "read/formats/numbered.hpp"

#include <algorithm>
#include <map>

namespace linkplex::detail {
namespace {

/// Words parted by blanks and commas, where line ends matter to some layouts only.
class DlWords {
public:
    explicit DlWords(const Text &text) : text_(text), rest_(text.contents()) { skip(); }

    [[nodiscard]] bool done() const { return rest_.empty(); }
    /// Whether the next word is the first of its line.
    [[nodiscard]] bool at_line_start() const { return next_line_ != line_ || done(); }
    [[nodiscard]] std::size_t line() const { return line_; }
    [[nodiscard]] std::string_view ahead() const {
        const std::string_view start = rest_.substr(0, 40);
        return start.substr(0, start.find_first_of("\r\n"));
    }

    /// In the header, = and : end a word too.
    std::string_view next(bool in_header = false) {
        line_ = next_line_;
        if (done()) {
            fail("expected more, found the end; the file may be truncated");
        }
        const std::size_t close = rest_[0] == '"' ? rest_.find_first_of("\"\r\n", 1) : 0;
        const bool quoted = close > 0 && rest_[close] == '"';
        const std::string_view word =
            quoted ? rest_.substr(1, close - 1)
                   : rest_.substr(0, rest_.find_first_of(in_header ? " \t\r\n,=:" : " \t\r\n,"));
        rest_.remove_prefix(quoted ? close + 1 : word.size());
        rest_.remove_prefix(in_header ? rest_.find_first_not_of(" \t=:") : 0);
        skip();
        return word;
    }

    template <class... Parts>
    [[noreturn]] void fail(const Parts &...parts) const {
        fail_in(text_.path(), line_, parts...);
    }

private:
    void skip() {
        for (; !done() && std::string_view(" \t\r\n,").find(rest_[0]) != std::string_view::npos;
             rest_.remove_prefix(1)) {
            next_line_ += rest_[0] == '\n' || (rest_[0] == '\r' && rest_[1] != '\n') ? 1U : 0U;
        }
    }

    const Text &text_;
    std::string_view rest_;
    std::size_t line_ = 1;
    std::size_t next_line_ = 1;
};

class DlReader {
public:
    explicit DlReader(const Source &source) : source_(source), words_(source.text) {}

    Matrices read() && {
        if (lowercase(words_.next(true)) != "dl") {
            words_.fail("expected DL at the start of a UCINET file");
        }
        for (std::string word; (word = lowercase(words_.next(true))) != "data";) {
            read_setting(word);
        }
        // A list of nodes from one set has one set of labels.
        if (!matrices_.two_mode && is_list() && matrices_.rows.labels.empty()) {
            matrices_.rows.labels = std::exchange(matrices_.columns.labels, {});
        }
        for (std::size_t i = 0; i < matrix_count_; ++i) {
            const std::string number = std::to_string(i + 1);
            const std::string unnamed =
                matrix_count_ == 1 ? source_.layer_name
                                   : (source_.alone ? "" : source_.layer_name + ' ') + number;
            const bool named = i < layer_names_.size() && !layer_names_[i].empty();
            matrices_.layers.push_back({named ? layer_names_[i] : unnamed});
            is_list() ? read_list(matrices_.layers.back()) : read_matrix(matrices_.layers.back());
        }
        if (!words_.done()) {
            const std::string_view extra = words_.next();
            words_.fail("expected the end of the data, found ", shown(extra),
                        "; correct N or NM in the header");
        }
        return fitted();
    }

private:
    enum class Shape { full, upper, lower, edge_list, node_list };

    [[nodiscard]] bool is_list() const { return shape_ >= Shape::edge_list; }

    std::size_t count(std::size_t earlier) {
        const std::string_view digits = words_.next(true);
        return declared_nodes(source_.text, words_.line(), digits, earlier);
    }

    void read_setting(const std::string &word) {
        if (word == "n") {
            matrices_.rows.size = matrices_.columns.size = count(0);
        } else if (word == "nr" || word == "nc") {
            (word == "nr" ? matrices_.rows : matrices_.columns).size =
                count((word == "nr" ? matrices_.columns : matrices_.rows).size);
        } else if (word == "nm") {
            matrix_count_ = std::max<std::size_t>(plain_number(words_.next(true)).value_or(0), 1);
            check_size(0, matrix_count_, 0);
        } else if (word == "format") {
            read_format(lowercase(words_.next(true)));
        } else if (word == "diagonal") {
            has_diagonal_ = lowercase(words_.next(true)) != "absent";
        } else if (word == "labels" || word == "embedded") {
            read_labels("", word);
        } else if (keyword(words_.ahead()).starts_with("labels")) {
            read_labels(word, lowercase(words_.next(true)));
        } else {
            words_.fail("expected N, NR, NC, NM, FORMAT, DIAGONAL, LABELS or DATA, found ",
                        shown(word));
        }
    }

    void read_format(const std::string &word) {
        static const std::map<std::string, Shape> shapes{
            {"fullmatrix", Shape::full},    {"fm", Shape::full},
            {"upperhalf", Shape::upper},    {"uh", Shape::upper},
            {"lowerhalf", Shape::lower},    {"lh", Shape::lower},
            {"edgelist", Shape::edge_list}, {"el", Shape::edge_list},
            {"nodelist", Shape::node_list}, {"nl", Shape::node_list}};
        const auto found = shapes.find(word.substr(0, word.find_last_not_of("12") + 1));
        if (found == shapes.end()) {
            words_.fail("expected the format fullmatrix, upperhalf, lowerhalf, edgelist1, "
                        "edgelist2, nodelist1 or nodelist2, found ",
                        shown(word));
        }
        shape_ = found->second;
        matrices_.two_mode = word.ends_with('2');
    }

    /// Whether a list of labels ends here.
    [[nodiscard]] bool at_setting() const {
        const std::string_view line = words_.ahead();
        const std::size_t sign = line.find_first_of(":=");
        const std::string start = keyword(line.substr(0, sign));
        return words_.done() || start.ends_with("labelsembedded") ||
               (sign != std::string_view::npos &&
                (has_word(" data format diagonal n nr nc nm ", start) ||
                 start.ends_with("labels")));
    }

    /// `owner` is row, column, matrix or level, or empty for both rows and columns.
    void read_labels(const std::string &owner, const std::string &word) {
        const bool of_rows = owner.empty() || owner == "row";
        const bool of_columns = owner.empty() || owner.starts_with("col");
        if (word == "embedded" || lowercase(words_.ahead()).starts_with("embedded")) {
            if (word != "embedded") {
                words_.next(true);
            }
            embedded_rows_ = embedded_rows_ || of_rows;
            embedded_columns_ = embedded_columns_ || of_columns;
            return;
        }
        std::vector<std::string> labels;
        while (!at_setting()) {
            labels.emplace_back(words_.next());
        }
        if (of_rows || of_columns) {
            (of_rows ? matrices_.rows : matrices_.columns).labels = std::move(labels);
        } else {
            layer_names_ = std::move(labels);
        }
    }

    /// The position of an embedded label, which is new or was seen before.
    std::uint32_t position_of(bool column, std::string_view label) {
        const bool second = column && (matrices_.two_mode || !is_list() ||
                                       matrices_.rows.size != matrices_.columns.size);
        MatrixSide &side = second ? matrices_.columns : matrices_.rows;
        auto &positions = positions_[second ? 1 : 0];
        for (std::size_t &i = indexed_[second ? 1 : 0]; i < side.labels.size(); ++i) {
            positions.try_emplace(side.labels[i], static_cast<std::uint32_t>(i));
        }
        // UCINET puts all labels in upper case, but other programs tell Ann from ann.
        if (!positions.contains(std::string(label)) && side.labels.size() == side.size) {
            const auto same = std::ranges::find(side.labels, lowercase(label), lowercase);
            if (same != side.labels.end()) {
                positions.emplace(label, static_cast<std::uint32_t>(same - side.labels.begin()));
            }
        }
        const auto [found, is_new] = positions.try_emplace(
            std::string(label), static_cast<std::uint32_t>(side.labels.size()));
        if (is_new) {
            side.labels.emplace_back(label);
        }
        return found->second;
    }

    std::uint32_t next_node(bool column) {
        const std::string_view word = words_.next();
        return (column ? embedded_columns_ : embedded_rows_)
                   ? position_of(column, word)
                   : position_in(source_.text, words_.line(), word,
                                 (column ? matrices_.columns : matrices_.rows).size);
    }

    void read_list(NumberedLayer &layer) {
        while (!words_.done()) {
            if (const std::string_view line = words_.ahead();
                line.find_first_not_of("!| \t") == std::string_view::npos) {
                words_.next();
                break;
            }
            const std::uint32_t row = next_node(false);
            while (!words_.at_line_start()) {
                layer.arcs.push_back({row, next_node(true), 1});
                if (shape_ == Shape::edge_list && !words_.at_line_start()) {
                    const std::string_view weight = words_.next();
                    layer.arcs.back().weight =
                        weight_in(source_.text.path(), words_.line(), weight);
                    if (!words_.at_line_start()) {
                        words_.fail("expected node node [weight], found more; quote a label that "
                                    "holds a space");
                    }
                }
            }
        }
    }

    /// A row of zeros and ones may be written without spaces.
    std::string_view next_cell(bool first_of_row) {
        if (digits_.empty()) {
            const std::string_view word = words_.next();
            if (!first_of_row || word.size() != matrices_.columns.size || !words_.at_line_start() ||
                shape_ != Shape::full || word.find_first_not_of("01") != std::string_view::npos) {
                return word;
            }
            digits_ = word;
        }
        return std::exchange(digits_, digits_.substr(1)).substr(0, 1);
    }

    void read_matrix(NumberedLayer &layer) {
        const std::size_t width = matrices_.columns.size;
        std::vector<std::uint32_t> columns;
        while (embedded_columns_ && columns.size() < width) {
            columns.push_back(next_node(true));
        }
        for (std::size_t i = 0; i < matrices_.rows.size && width > 0; ++i) {
            const std::size_t row = embedded_rows_ ? next_node(false) : i;
            const std::size_t end = shape_ == Shape::lower ? std::min(i + 1, width) : width;
            for (std::size_t j = shape_ == Shape::upper ? i : 0; j < end; ++j) {
                if (has_diagonal_ || i != j) {
                    const std::string_view cell = next_cell(j == 0);
                    layer.add_cell(row, embedded_columns_ ? columns[j] : j, cell, source_.text,
                                   words_.line());
                }
            }
        }
        if (shape_ != Shape::full) {
            layer.edges = std::exchange(layer.arcs, {});
        }
    }

    /// Lists may name more nodes than the header declares.
    Matrices fitted() {
        const bool one_set = !matrices_.two_mode && matrices_.rows.size == matrices_.columns.size;
        for (MatrixSide *side : {&matrices_.rows, &matrices_.columns}) {
            side->size = std::max(side->size, side->labels.size());
        }
        if (one_set) {
            matrices_.rows.size = matrices_.columns.size =
                std::max(matrices_.rows.size, matrices_.columns.size);
        }
        if (one_set && is_list()) {
            matrices_.columns.labels.clear();
        }
        return std::move(matrices_);
    }

    const Source &source_;
    DlWords words_;
    Matrices matrices_;
    Shape shape_ = Shape::full;
    std::size_t matrix_count_ = 1;
    std::vector<std::string> layer_names_;
    bool has_diagonal_ = true;
    bool embedded_rows_ = false;
    bool embedded_columns_ = false;
    /// For rows and for columns: the positions of the first `indexed_` labels.
    std::array<std::map<std::string, std::uint32_t>, 2> positions_;
    std::array<std::size_t, 2> indexed_{};
    std::string_view digits_;
};

bool looks_like_dl(const Source &source) {
    const std::vector<std::string> words = first_words(source.text);
    const bool sets_size =
        has_word(" n nr nc nm ", keyword(words[1])) && plain_number(keyword(words[2]));
    return (words[0].starts_with("dl,") && words[0].find('=') != std::string::npos) ||
           ((words[0] == "dl" || words[0] == "dl,") &&
            (words[1].empty() || words[1].find('=') != std::string::npos ||
             words[2].starts_with('=') ||
             (sets_size && lowercase(source.text.contents().substr(0, 1U << 20U)).find("data:") !=
                               std::string::npos)));
}

void read_dl(const Source &source, LinkTableBuilder &builder) {
    add_matrices(source, DlReader(source).read(), builder);
}

} // namespace

Format dl_format() {
    return {.read = read_dl, .endings = {".dl"}, .detect = looks_like_dl};
}

} // namespace linkplex::detail

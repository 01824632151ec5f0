#include "write/output_file.hpp"

#include "platform/input.hpp"
#include "platform/paths.hpp"
#include "runtime/files_read.hpp"

#include <algorithm>
#include <array>

namespace linkplex::detail {
namespace {

namespace fs = std::filesystem;

void check_ending(const std::string &path, Contents contents) {
    const std::string ending = lowercase(as_path(path).extension().string()) + ' ';
    const auto among = [&](std::string_view endings) {
        return ending.size() > 1 && endings.find(ending) != std::string_view::npos;
    };
    constexpr std::array own_endings{".csv .json .tsv ", ".svg ", ".html .htm ", ".json "};
    constexpr std::array advice{".csv or .json", ".svg", ".html", ".json"};
    const auto own = static_cast<std::size_t>(contents);
    if (!among(own_endings[own]) &&
        (std::ranges::any_of(own_endings, among) ||
         among(
             ".png .jpg .jpeg .gif .tif .tiff .bmp .webp .pdf .ps .eps .svgz .doc .docx .odt .pptx "
             ".xls .xlsx .ods .parquet .feather .rds .rdata .gz .bz2 .xz .zst .zip "))) {
        fail("cannot write the kind of file that ", shown(path),
             " names; choose a name that ends in ", advice[own]);
    }
}

} // namespace

void check_writable(const std::string &path, Contents contents) {
    if (path == "-") {
        return;
    }
    check_ending(path, contents);
    check_write_access(path);
}

void check_not_read(const std::string &path) {
    const auto identity = is_stream(path) ? std::nullopt : identity_of(path);
    if (identity && std::ranges::count(files_read(), *identity, &FileRead::identity) > 0) {
        fail(printable(path), " is also an input; choose another name for the result");
    }
}

bool same_destination(const std::string &a, const std::string &b) {
    std::error_code ignored;
    return !is_stream(a) && b != "-" &&
           (is_same_name(destination_of(a), destination_of(b)) ||
            fs::equivalent(as_path(a), as_path(b), ignored));
}

std::unique_ptr<Output> open_output(const std::string &path) {
    if (is_stream(path)) {
        return open_stream_output(path);
    }
    check_not_read(path);
    return open_file_output(path);
}

void write_output(const std::string &path, std::string_view contents) {
    const auto output = open_output(path);
    output->write(contents);
    output->finish();
}

} // namespace linkplex::detail

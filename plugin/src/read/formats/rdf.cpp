// N-Triples and Turtle, which serd reads. A triple between two resources is a link.
#include "read/formats/formats.hpp"
#include "read/text/packed.hpp"
#include "runtime/parallel.hpp"

#ifdef LINKPLEX_HAS_SERD
#include <serd/serd.h>
#endif

namespace linkplex::detail {
namespace {

#ifdef LINKPLEX_HAS_SERD

class TripleReader {
public:
    TripleReader(const Source &source, LinkTableBuilder &builder)
        : path_(source.text.path()), builder_(builder) {
        const auto on_base = [](void *own, const SerdNode *uri) {
            return serd_env_set_base_uri(of(own).names_.get(), uri);
        };
        const auto on_prefix = [](void *own, const SerdNode *name, const SerdNode *uri) {
            return serd_env_set_prefix(of(own).names_.get(), name, uri);
        };
        const auto on_end = [](void *own, const SerdNode *) {
            --of(own).depth_;
            return SERD_SUCCESS;
        };
        const std::unique_ptr<SerdReader, void (*)(SerdReader *)> reader(
            serd_reader_new(SERD_TURTLE, this, nullptr, on_base, on_prefix, on_triple, on_end),
            serd_reader_free);
        serd_reader_set_strict(reader.get(), true);
        serd_reader_set_error_sink(
            reader.get(),
            [](void *own, const SerdError *error) {
                of(own).faulty_line_ = of(own).faulty_line_.value_or(error->line);
                return error->status;
            },
            this);
        const std::string text(source.text.contents());
        const SerdStatus status = serd_reader_read_string(
            reader.get(), reinterpret_cast<const std::uint8_t *>(text.c_str()));
        if (failure_) {
            std::rethrow_exception(failure_);
        }
        if (status > SERD_FAILURE || faulty_line_) {
            fail_in(path_, faulty_line_.value_or(0),
                    "expected valid N-Triples or Turtle; correct it, or the file may be truncated");
        }
        if (literals_ > 0) {
            note(place(path_), ": left out ", counted(literals_, "triple"),
                 " with a literal, which is no node");
        }
    }

private:
    /// serd follows each level by recursion.
    static constexpr int deepest = 100;

    static TripleReader &of(void *handle) { return *static_cast<TripleReader *>(handle); }

    /// No exception may pass through serd.
    static SerdStatus on_triple(void *own, SerdStatementFlags flags, const SerdNode * /*graph*/,
                                const SerdNode *subject, const SerdNode *predicate,
                                const SerdNode *object, const SerdNode * /*type*/,
                                const SerdNode * /*language*/) try {
        of(own).depth_ += std::popcount(flags & (SERD_ANON_S_BEGIN | SERD_ANON_O_BEGIN |
                                                 SERD_LIST_S_BEGIN | SERD_LIST_O_BEGIN));
        of(own).add(*subject, *predicate, *object);
        return SERD_SUCCESS;
    } catch (...) {
        of(own).failure_ = std::current_exception();
        return SERD_ERR_INTERNAL;
    }

    [[nodiscard]] std::string name_of(const SerdNode &node) const {
        SerdNode full = serd_env_expand_node(names_.get(), &node);
        const SerdNode &own = full.buf != nullptr ? full : node;
        std::string name(reinterpret_cast<const char *>(own.buf), own.n_bytes);
        serd_node_free(&full);
        if (name.empty()) {
            return "<>"; // the document itself, which has no base
        }
        return node.type == SERD_BLANK ? "_:" + name : name;
    }

    void add(const SerdNode &subject, const SerdNode &predicate, const SerdNode &object) {
        check_interruption();
        if (depth_ > deepest) {
            fail_in(path_, 0, "its brackets are nested past the limit of ", deepest, " levels");
        }
        if (object.type == SERD_LITERAL) {
            ++literals_;
            return;
        }
        const std::string relation = name_of(predicate);
        const std::string target = name_of(object);
        depth_ =
            std::max(0, depth_ - (relation.ends_with("#rest") && target.ends_with("#nil") ? 1 : 0));
        const Layer layer = builder_.layer(relation);
        builder_.layers().set_label(layer, relation.substr(relation.find_last_of("/#") + 1));
        builder_.add_link(layer, {builder_.node(name_of(subject)), builder_.node(target)});
        builder_.state_direction(layer, Direction::directed);
    }

    const std::string &path_;
    LinkTableBuilder &builder_;
    std::unique_ptr<SerdEnv, void (*)(SerdEnv *)> names_{serd_env_new(nullptr), serd_env_free};
    std::exception_ptr failure_;
    std::optional<std::size_t> faulty_line_;
    std::size_t literals_ = 0;
    int depth_ = 0;
};

#endif

void read_rdf(const Source &source, [[maybe_unused]] LinkTableBuilder &builder) {
#ifdef LINKPLEX_HAS_SERD
    const TripleReader reader(source, builder);
#else
    refuse_without(source.text.path(), "serd, for N-Triples and Turtle", "libserd-dev",
                   "save the triples as CSV");
#endif
}

bool looks_like_rdf(const Source &source) {
    const std::vector<std::string> words = first_words(source.text);
    const bool has_triple = words[1].starts_with('<') && words[1].ends_with('>') &&
                            words[1].find(':') != std::string::npos;
    return words[0] == "@prefix" || words[0] == "@base" ||
           (has_triple && source.text.contents()
                              .substr(0, source.text.contents().find_first_of("\r\n"))
                              .ends_with('.'));
}

} // namespace

Format rdf_format() {
    return {.read = read_rdf, .endings = {".nt", ".ttl"}, .detect = looks_like_rdf};
}

} // namespace linkplex::detail

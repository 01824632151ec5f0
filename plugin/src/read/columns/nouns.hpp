// What kind of thing a header says that its column names.
#pragma once

#include <string>
#include <string_view>

namespace linkplex::detail {

struct Noun {
    enum class Kind {
        none, ///< as in "id" and "name"
        unknown,
        relative, ///< said of another node: friend, sender, parent
        person,
        thing
    };
    enum class Form { plain, id, name };

    /// "movie" for movieId, Movie_Title and movies.
    std::string word;
    Kind kind;
    Form form;

    [[nodiscard]] bool is_set() const { return kind == Kind::person || kind == Kind::thing; }
    [[nodiscard]] bool is_known() const {
        return form != Form::plain || (kind != Kind::none && kind != Kind::unknown);
    }
};

Noun noun_of(std::string_view header);

} // namespace linkplex::detail

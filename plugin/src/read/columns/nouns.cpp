#include "read/columns/nouns.hpp"

#include "read/columns/roles.hpp"
#include "runtime/unicode.hpp"

#include <algorithm>
#include <array>

namespace linkplex::detail {
namespace {

constexpr std::array<std::pair<Noun::Kind, std::string_view>, 3> nouns{{
    {Noun::Kind::relative,
     " source target from to src dst start end head tail subject object ego alter who whom sender"
     " receiver recipient caller callee follower followee followed following friend contact partner"
     " neighbor neighbour parent child citing cited reference origin destination dest giver taker"
     " nominator nominee nomination choice advice advisor mentor boss manager colleague peer other"
     " trustor trustee truster rater ratee winner loser opponent lender borrower exporter importer"
     " referrer referee coauthor related similar reply mention spouse link "},
    {Noun::Kind::person,
     " user uid customer client member person people author actor student pupil patient employee"
     " buyer shopper visitor viewer reader listener player reviewer reviewerid voter respondent"
     " participant subscriber developer editor director inventor investor legislator learner "},
    {Noun::Kind::thing,
     " item iid movie film show anime artist album song track playlist book isbn product asin sku"
     " good article paper publication journal conference news post video photo game app ad page url"
     " tag hashtag topic keyword word document category genre brand business store shop restaurant"
     " hotel venue poi place location city town country company firm board club group team event"
     " course class school job skill project repo repository recipe ingredient question thread "
     "forum"
     " subreddit bill patent gene protein disease drug compound chemical pathway symptom phenotype"
     " metabolite mirna tissue plant pollinator species site session order "},
}};

constexpr std::string_view id_words = " id ids idx index key code no nr num number ";
constexpr std::string_view name_words = " name names title symbol label ";

/// "userID_2" is user and id.
std::vector<std::string> words_in(std::string_view header) {
    std::vector<std::string> words(1);
    for (std::size_t i = 0; i < header.size(); ++i) {
        const char letter = header[i];
        const bool is_letter =
            (letter & 0x80) != 0 || ((letter | ' ') >= 'a' && (letter | ' ') <= 'z');
        const bool hump = i > 0 && letter <= 'Z' && header[i - 1] >= 'a';
        if (!is_letter || hump) {
            words.emplace_back();
        }
        if (is_letter) {
            words.back() += lowercase({&letter, 1});
        }
    }
    std::erase_if(words,
                  [](const std::string &word) { return word.size() < 2 || word == "token"; });
    return words;
}

Noun known_noun(const std::string &word) {
    using enum Noun::Form;
    for (const auto &[ending, form] : {std::pair<std::string_view, Noun::Form>("", plain),
                                       {"s", plain},
                                       {"id", id},
                                       {"name", name}}) {
        const std::string stem =
            word.substr(0, word.size() - (word.ends_with(ending) ? ending.size() : 0));
        for (const auto &[kind, words] : nouns) {
            if (has_word(words, stem)) {
                return {stem, kind, form};
            }
        }
    }
    return {word, Noun::Kind::unknown, plain};
}

} // namespace

Noun noun_of(std::string_view header) {
    // Neo4j's id spaces are sets.
    if (const std::size_t open = header.find("ID(");
        open < header.size() && header.ends_with(')') && header.find(':') < open) {
        return {std::string(header.substr(open + 3, header.size() - open - 4)), Noun::Kind::thing,
                Noun::Form::id};
    }
    Noun noun{"", Noun::Kind::none, Noun::Form::plain};
    for (const std::string &word : words_in(header)) {
        const Noun own = known_noun(word);
        if (has_word(id_words, word) || has_word(" node vertex ", word)) {
            noun.form = Noun::Form::id;
        } else if (has_word(name_words, word)) {
            noun.form = Noun::Form::name;
        } else if (noun.kind != Noun::Kind::relative) {
            // The last word is the noun, so a movie_rating is no movie.
            noun = own;
        }
    }
    return noun;
}

} // namespace linkplex::detail

// Part of ratrec.hpp: guesses, closed forms, minimal polynomials and relations.
#ifndef RATREC_SEARCHES_HPP
#define RATREC_SEARCHES_HPP

#include "answers.hpp"
#include "lists.hpp"

namespace ratrec {

// Fractions with no bound. The best status is Status::likely.
inline Answer guess(const Values &x, const Options &options = {}) {
    return Answer::of(rr_guess, x.get(), options.get());
}

// The same with closed forms; see rr_identify.
inline Answer identify(const Values &x, const std::vector<std::string> &constants = {},
                       const Options &options = {}) {
    const std::vector<const char *> texts = detail::terminated_all(constants);
    return Answer::of(rr_identify, x.get(), texts.size(), texts.data(), options.get());
}

// The bounds of a search. With all that apply, its verdict is proved.
struct Bounds {
    std::size_t max_degree = 0;
    std::optional<Number> max_height = std::nullopt;
    // Without it, only rounding explains a miss.
    std::optional<Number> error = std::nullopt;
};

// The coefficients of the minimal polynomial, the constant first; see rr_minpoly.
inline Answer minpoly(const Values &x, const Bounds &bounds = {}, const Options &options = {}) {
    return Answer::of(rr_minpoly, x.get(), bounds.max_degree, detail::or_null(bounds.max_height),
                      detail::or_null(bounds.error), options.get());
}

// A basis of the integer relations among reals, one relation after the other; see rr_relations.
inline Answer relations(const Values &x, const Bounds &bounds = {}, const Options &options = {}) {
    return Answer::of(rr_relations, x.get(), 0, detail::or_null(bounds.max_height),
                      detail::or_null(bounds.error), options.get());
}

template <class T>
Answer relations(const std::vector<std::complex<T>> &x, const Bounds &bounds = {},
                 const Options &options = {}) {
    std::vector<T> parts(2 * x.size());
    for (std::size_t i = 0; i < x.size(); i++) {
        parts[i] = x[i].real();
        parts[x.size() + i] = x[i].imag();
    }
    return Answer::of(rr_relations, Values(parts).get(), 1, detail::or_null(bounds.max_height),
                      detail::or_null(bounds.error), options.get());
}

// The significant digits that usually decide a search for count coefficients.
inline std::int64_t search_digits(std::size_t count, const Number &max_height) {
    std::int64_t digits = 0;
    detail::call(rr_search_digits, count, max_height.get(), &digits);
    return digits;
}

} // namespace ratrec

#endif

// Part of ratrec.hpp: factors, resultants and determinants of polynomials, which come as text.
#ifndef RATREC_POLYNOMIALS_HPP
#define RATREC_POLYNOMIALS_HPP

#include "answers.hpp"

namespace ratrec {

// The parts "constant" and "factors" give the irreducible factors over the rationals; see rr_factor.
inline Answer factor(std::string_view polynomial, const Options &options = {}) {
    return Answer::of(rr_factor, detail::terminated(polynomial).c_str(), options.get());
}

inline Answer resultant(std::string_view p, std::string_view q, std::string_view unknown,
                        const Options &options = {}) {
    return Answer::of(rr_resultant, detail::terminated(p).c_str(), detail::terminated(q).c_str(),
                      detail::terminated(unknown).c_str(), options.get());
}

// The determinant of a square matrix of polynomials.
inline Answer det(const std::vector<std::vector<std::string>> &rows, const Options &options = {}) {
    std::vector<std::string> entries;
    for (const std::vector<std::string> &row : rows) {
        if (row.size() != rows.size()) {
            throw Error(Status::invalid, "a determinant needs a square matrix");
        }
        entries.insert(entries.end(), row.begin(), row.end());
    }
    return Answer::of(rr_det_polynomials, rows.size(), detail::terminated_all(entries).data(), options.get());
}

struct Factors {
    Number constant;
    std::vector<std::string> factors;
};

// The exact factors that the approximate ones stand for. See rr_recover_factors.
inline Outcome<Factors> recover_factors(std::string_view polynomial,
                                        const std::vector<std::string> &approximate) {
    const std::size_t n = approximate.size();
    const std::string product = detail::terminated(polynomial);
    const std::vector<const char *> texts = detail::terminated_all(approximate);
    detail::Slots<rr_text, rr_text_free> slots(n + 1);
    const Status status =
        detail::call(rr_recover_factors, product.c_str(), n, texts.data(), slots.at(0), slots.at(n));
    if (status != Status::ok) {
        const detail::Text reason(
            detail::make<rr_text>(rr_explain_factors, product.c_str(), n, texts.data()));
        return {status, std::nullopt, detail::to_string(reason.get())};
    }
    Factors exact{detail::to_string(*slots.at(n)), {}};
    std::transform(slots.at(0), slots.at(n), std::back_inserter(exact.factors), detail::to_string);
    // Of factors that are exact only together, all but the first come as 1.
    exact.factors.erase(std::remove(exact.factors.begin(), exact.factors.end(), "1"), exact.factors.end());
    return {status, std::move(exact)};
}

} // namespace ratrec

#endif

// Part of ratrec.hpp: proofs from the caller's own equations. Each answer has the parts that the C call
// names.
#ifndef RATREC_PROOFS_HPP
#define RATREC_PROOFS_HPP

#include "matrices.hpp"

namespace ratrec {

// That a claim holds, or that it does not; see rr_prove.
class [[nodiscard]] Proof : public Answer {
  public:
    explicit Proof(Answer answer) : Answer(std::move(answer)) {}
    // It throws if the claim is undecided.
    [[nodiscard]] bool holds() const { return field("holds").text() == "1"; }
    // The steps of a true claim, and none for a false one.
    [[nodiscard]] std::vector<Answer> steps() const {
        return holds() ? field("steps").parts() : std::vector<Answer>();
    }
};

inline Proof prove(std::string_view claim, const std::vector<std::string> &assuming = {},
                   const Options &options = {}) {
    const std::vector<const char *> texts = detail::terminated_all(assuming);
    return Proof(
        Answer::of(rr_prove, detail::terminated(claim).c_str(), texts.size(), texts.data(), options.get()));
}

// An exact feasible point from a solver's values x; see rr_semidefinite.
inline Answer semidefinite(const Matrix &a, const Matrix &b, const std::vector<std::size_t> &sizes,
                           const std::vector<double> &x, const Options &options = {}) {
    return Answer::of(rr_semidefinite, a.get(), b.get(), sizes.size(), sizes.data(), x.size(), x.data(),
                      options.get());
}

// The exact solution near a start; see rr_root.
inline Answer root(const std::vector<std::string> &equations,
                   const std::vector<std::pair<std::string, std::complex<double>>> &start,
                   const Options &options = {}) {
    std::vector<std::string> names;
    std::vector<double> real;
    std::vector<double> imaginary;
    for (const auto &[name, value] : start) {
        names.push_back(name);
        real.push_back(value.real());
        imaginary.push_back(value.imag());
    }
    return Answer::of(rr_root, equations.size(), detail::terminated_all(equations).data(), names.size(),
                      detail::terminated_all(names).data(), real.data(), imaginary.data(), options.get());
}

} // namespace ratrec

#endif

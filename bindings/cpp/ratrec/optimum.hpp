// Part of ratrec.hpp: linear programs.
#ifndef RATREC_OPTIMUM_HPP
#define RATREC_OPTIMUM_HPP

#include "matrices.hpp"

namespace ratrec {

class Program;
inline Answer optimum(const Program &program, const Options &options = {});

// Minimise c x where row_lower <= a x <= row_upper and lower <= x <= upper.
//
// A bound is one value for all or one for each, and an infinity is none. At first x >= 0 is the only bound.
class Program {
  public:
    Program(Values c, Matrix a) : c_(std::move(c)), a_(std::move(a)) {}

    Program &row_lower(Values bounds) { return set(row_lower_, std::move(bounds)); }
    Program &row_upper(Values bounds) { return set(row_upper_, std::move(bounds)); }
    Program &lower(Values bounds) { return set(lower_, std::move(bounds)); }
    Program &upper(Values bounds) { return set(upper_, std::move(bounds)); }

    // These three take any solver's result, and only save time.
    Program &start(Values x) { return set(start_, std::move(x)); }
    Program &duals(Values y) { return set(duals_, std::move(y)); }
    // The basic columns, counted from 0. Row i has the number of columns plus i.
    Program &basis(const std::vector<std::int64_t> &basic) { return set(basis_, basic); }

  private:
    friend Answer optimum(const Program &program, const Options &options);
    Program &set(std::optional<Values> &list, Values values) {
        list.emplace(std::move(values));
        return *this;
    }

    Values c_;
    Matrix a_;
    std::optional<Values> row_lower_, row_upper_, lower_, upper_;
    std::optional<Values> start_, duals_, basis_;
};

// The part "kind" is the proved verdict, and "x", "value", "duals" and "ray" prove it; see rr_optimum.
inline Answer optimum(const Program &program, const Options &options) {
    using detail::or_null;
    return Answer::of(rr_optimum, program.c_.get(), program.a_.get(), or_null(program.row_lower_),
                      or_null(program.row_upper_), or_null(program.lower_), or_null(program.upper_),
                      or_null(program.start_), or_null(program.duals_), or_null(program.basis_),
                      options.get());
}

} // namespace ratrec

#endif

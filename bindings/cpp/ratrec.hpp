// ratrec for C++17, header only. See docs/cpp.md.
//
// Errors are exceptions. An outcome is a value that only gives up an uncertain answer when asked
// for a candidate.
#ifndef RATREC_HPP
#define RATREC_HPP

#include "ratrec/optimum.hpp"
#include "ratrec/polynomials.hpp"
#include "ratrec/proofs.hpp"
#include "ratrec/searches.hpp"

namespace ratrec {

namespace detail {

// Calls a function whose last parameters are n numerators, a denominator and why.
template <class Function, class... Arguments>
Outcome<Vector> vector_call(std::size_t n, Function function, Arguments... arguments) {
    Slots<rr_number, rr_number_free> slots(n + 1);
    const Status status =
        relay().rethrowing([&] { return call(function, arguments..., slots.at(0), slots.at(n)); });
    if (*slots.at(n) == nullptr) {
        return {status, std::nullopt};
    }
    Vector vector{{}, Number::adopt(slots.take(n))};
    for (std::size_t i = 0; i < n; i++) {
        vector.num.push_back(Number::adopt(slots.take(i)));
    }
    return {status, std::move(vector)};
}

} // namespace detail

// The radius that is enough for the rule.
inline double tolerance(std::int64_t max_den, Rule rule = Rule::unique) {
    double radius = 0;
    detail::check(rr_tolerance(max_den, static_cast<std::int32_t>(rule), &radius));
    return radius;
}

// The error that doubles up to max_abs may have; nothing if doubles cannot suffice.
inline std::optional<double> error_budget(std::int64_t max_den, double max_abs) {
    double error = 0;
    return detail::check(rr_error_budget(max_den, max_abs, &error)) == Status::ok ? std::optional(error)
                                                                                  : std::nullopt;
}

// One double or float, into machine integers.
template <class Float,
          std::enable_if_t<std::is_same_v<Float, double> || std::is_same_v<Float, float>, int> = 0>
Outcome<Fraction> recover(Float x, double error, std::int64_t max_den) {
    Fraction f;
    rr_status status = RR_OK;
    if constexpr (std::is_same_v<Float, float>) {
        status = rr_recover_i64_f32(x, error, max_den, &f.num, &f.den);
    } else {
        status = rr_recover_i64(x, error, max_den, &f.num, &f.den);
    }
    return {detail::check(status), f.den == 0 ? std::nullopt : std::optional(f)};
}

// One value of any precision, with the evidence. With no bound, the interval is its stated error.
inline Outcome<Fit> recover(const Interval &interval, const Known &known = Known::nothing()) {
    rr_result *made = nullptr;
    const Status status = detail::call(rr_recover_interval, interval.get(), known.get(), &made);
    const std::shared_ptr<const rr_result> result(made, detail::Free<rr_result_free>());
    const auto share = [&](const rr_number *part) {
        return Number(std::shared_ptr<const rr_number>(result, part));
    };
    const auto maybe = [&](const rr_number *part) {
        return part == nullptr ? std::nullopt : std::optional(share(part));
    };
    if (made == nullptr) {
        return {status, std::nullopt};
    }
    return {status, Fit{share(rr_result_fraction(made)), maybe(rr_result_second(made)),
                        maybe(rr_result_unique_up_to(made)), rr_result_log10_chance(made),
                        rr_result_digits_needed(made)}};
}

// With neither a bound nor an error, the verdict on a float or a text is that of guess.
template <class T, std::enable_if_t<std::is_floating_point_v<T> || std::is_convertible_v<T, std::string_view>,
                                    int> = 0>
Outcome<Fit> recover(const T &x) {
    const std::optional<Fit> of_interval = recover(Interval(x), Known::nothing()).candidate();
    const Answer guessed = guess(x);
    Fit fit{guessed.candidate(0), std::nullopt, Number(0), guessed.evidence().at(0).log10_chance, 0};
    if (of_interval && of_interval->fraction == fit.fraction) {
        fit.unique_up_to = of_interval->unique_up_to;
    }
    if (guessed.status() != Status::likely) {
        const Answer rivals = guessed.details(0);
        for (std::size_t i = 0; i < rivals.size() && !fit.second; i++) {
            fit.second =
                rivals.candidate(i) == fit.fraction ? std::nullopt : std::optional(rivals.candidate(i));
        }
        fit.digits_needed = of_interval ? of_interval->digits_needed : 0;
    }
    return {guessed.status(), std::move(fit)};
}

// Text in, and the numerator and the denominator as text out. For a short decimal this is the quickest call.
inline Outcome<std::pair<std::string, std::string>> recover_text(std::string_view x,
                                                                 std::string_view max_den) {
    detail::Slots<rr_text, rr_text_free> parts(2);
    const Status status = detail::call(rr_recover_str, detail::terminated(x).c_str(), nullptr,
                                       detail::terminated(max_den).c_str(), parts.at(0), parts.at(1));
    if (*parts.at(1) == nullptr) {
        return {status, std::nullopt};
    }
    return {status, std::pair(detail::to_string(*parts.at(0)), detail::to_string(*parts.at(1)))};
}

// The closest fraction with a denominator up to max_den.
inline Number nearest(const Number &x, const Number &max_den) {
    return Number::adopt(detail::make<rr_number>(rr_nearest, x.get(), max_den.get(), nullptr));
}

// A sentence on the verdict of recover, with what to try next.
inline std::string explain(const Interval &interval, const Known &known = Known::nothing()) {
    return detail::to_string(
        detail::Text(detail::make<rr_text>(rr_explain, interval.get(), known.get())).get());
}

// Proves a < b, a = b or a > b, as -1, 0 or 1. An exact value needs no bound. See rr_compare.
inline Outcome<int> compare(const Interval &a, const std::optional<Number> &a_max_den, const Interval &b,
                            const std::optional<Number> &b_max_den) {
    std::int32_t order = 0;
    std::int64_t bits = 0;
    const Status status = detail::call(rr_compare, a.get(), detail::or_null(a_max_den), b.get(),
                                       detail::or_null(b_max_den), &order, &bits);
    return {status, status == Status::ok ? std::optional<int>(order) : std::nullopt};
}

// Each element of a contiguous range of double or float. error is a double, or a range of them.
template <class Range, class Errors>
Array recover_array(const Range &x, const Errors &error, std::int64_t max_den) {
    const std::size_t n = std::size(x);
    Array out{std::vector<std::int64_t>(n), std::vector<std::int64_t>(n), std::vector<rr_status>(n),
              Status::ok};
    const auto run = [&](auto for_double, auto for_float, auto errors) {
        constexpr std::size_t which = std::is_same_v<detail::Element<Range>, float> ? 1 : 0;
        const auto function = std::get<which>(std::pair(for_double, for_float));
        out.worst = static_cast<Status>(
            function(n, std::data(x), errors, max_den, out.num.data(), out.den.data(), out.status.data()));
    };
    if constexpr (std::is_arithmetic_v<Errors>) {
        run(rr_recover_array, rr_recover_array_f32, static_cast<double>(error));
    } else {
        if (std::size(error) != n) {
            throw Error(Status::invalid, "there must be one error for each element");
        }
        run(rr_recover_array_errors, rr_recover_array_errors_f32, std::data(error));
    }
    return out;
}

// A contiguous range of double over one least common denominator.
template <class Range>
Outcome<WordVector> recover_vector(const Range &x, double error, std::int64_t max_den) {
    WordVector found{std::vector<std::int64_t>(std::size(x)), 0};
    const Status status = detail::check(
        rr_recover_vector(std::size(x), std::data(x), error, max_den, found.num.data(), &found.den));
    return {status, found.den == 0 ? std::nullopt : std::optional(std::move(found))};
}

// A contiguous range of Interval over one least common denominator.
template <class Range>
Outcome<Vector> recover_vector(const Range &intervals, const Known &known = Known::nothing()) {
    return detail::vector_call(std::size(intervals), rr_recover_intervals, std::size(intervals),
                               detail::handles(intervals).data(), known.get());
}

// Precision on demand: compute(bits) gives n intervals with a radius of at most 2^-bits.
// Each is believed as it is, so a double stands for its own rounding whatever bits was. See rr_refine.
inline Outcome<Vector> refine(std::size_t n, const Compute &compute, const Known &known = Known::nothing(),
                              const Check &check = {}, std::int64_t max_bits = 0) {
    using detail::Callbacks;
    Callbacks callbacks;
    callbacks.compute = std::cref(compute);
    callbacks.check = std::cref(check);
    return detail::vector_call(n, rr_refine, n, Callbacks::on_compute, check ? Callbacks::on_check : nullptr,
                               &callbacks, known.get(), max_bits);
}

// Solves a x = b exactly; x has the shape of b, by rows. solver(x, n) overwrites x with roughly
// inverse(a) x, and progress(done) cancels by throwing. Both are optional. See rr_solve.
inline Outcome<Vector> solve(const Matrix &a, const Matrix &b,
                             const std::function<void(double *, std::size_t)> &solver = {},
                             const std::function<void(double)> &progress = {}) {
    using detail::Callbacks;
    Callbacks callbacks;
    callbacks.solver = std::cref(solver);
    callbacks.progress = std::cref(progress);
    return detail::vector_call(b.size(), rr_solve, a.get(), b.get(), solver ? Callbacks::on_solve : nullptr,
                               progress ? Callbacks::on_progress : nullptr, &callbacks);
}

} // namespace ratrec

#endif

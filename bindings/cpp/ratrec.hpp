// ratrec for C++17, header only. See docs/cpp.md.
//
// Errors are exceptions. An outcome is a value that only gives up an uncertain answer when asked
// for a candidate.
#ifndef RATREC_HPP
#define RATREC_HPP

#include "ratrec/proofs.hpp"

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

// One value of any precision, with the evidence.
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
    const Status status = detail::call(rr_compare, a.get(), a_max_den ? a_max_den->get() : nullptr, b.get(),
                                       b_max_den ? b_max_den->get() : nullptr, &order, &bits);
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
// See rr_refine.
inline Outcome<Vector> refine(std::size_t n,
                              const std::function<std::vector<Interval>(std::int64_t)> &compute,
                              const Known &known = Known::nothing(),
                              const std::function<bool(const Vector &)> &check = {},
                              std::int64_t max_bits = 0) {
    using detail::Callbacks;
    Callbacks own;
    own.compute = std::cref(compute);
    own.check = std::cref(check);
    return detail::vector_call(n, rr_refine, n, Callbacks::on_compute, check ? Callbacks::on_check : nullptr,
                               &own, known.get(), max_bits);
}

// The exact factors that the approximate ones stand for. See rr_recover_factors.
inline Outcome<Factors> recover_factors(std::string_view polynomial,
                                        const std::vector<std::string> &approximate) {
    const std::size_t n = approximate.size();
    const std::vector<const char *> texts = detail::terminated_all(approximate);
    detail::Slots<rr_text, rr_text_free> slots(n + 1);
    const Status status = detail::call(rr_recover_factors, detail::terminated(polynomial).c_str(), n,
                                       texts.data(), slots.at(0), slots.at(n));
    if (status != Status::ok) {
        return {status, std::nullopt};
    }
    Factors exact{detail::to_string(*slots.at(n)), {}};
    std::transform(slots.at(0), slots.at(n), std::back_inserter(exact.factors), detail::to_string);
    return {status, std::move(exact)};
}

// Solves a x = b exactly; x has the shape of b, by rows. solver(x, n) overwrites x with roughly
// inverse(a) x, and progress(done) cancels by throwing. Both are optional. See rr_solve.
inline Outcome<Vector> solve(const Matrix &a, const Matrix &b,
                             const std::function<void(double *, std::size_t)> &solver = {},
                             const std::function<void(double)> &progress = {}) {
    using detail::Callbacks;
    Callbacks own;
    own.solver = std::cref(solver);
    own.progress = std::cref(progress);
    return detail::vector_call(b.size(), rr_solve, a.get(), b.get(), solver ? Callbacks::on_solve : nullptr,
                               progress ? Callbacks::on_progress : nullptr, &own);
}

} // namespace ratrec

#endif

// Part of ratrec.hpp: the types of arguments and results.
#ifndef RATREC_VALUES_HPP
#define RATREC_VALUES_HPP

#include <optional>
#include <ostream>

#include "boundary.hpp"
#include "ratrec_wide.h"

namespace ratrec {

// A fraction in machine integers; 0/0 where there is none.
struct Fraction {
    std::int64_t num = 0;
    std::int64_t den = 0;
    friend bool operator==(Fraction a, Fraction b) { return a.num == b.num && a.den == b.den; }
    friend bool operator!=(Fraction a, Fraction b) { return !(a == b); }
    friend std::ostream &operator<<(std::ostream &out, Fraction f) { return out << f.num << '/' << f.den; }
};

// An exact rational number of any size. Copies share one value.
class Number {
  public:
    template <class T, std::enable_if_t<std::is_integral_v<T>, int> = 0>
    Number(T whole) : Number(std::to_string(whole)) {}
    Number(Fraction f) : Number(adopt(detail::make<rr_number>(rr_number_from_i64, f.num, f.den))) {}
    Number(double exact) : Number(adopt(detail::make<rr_number>(rr_number_from_f64, exact))) {}
    Number(std::string_view text, std::int64_t max_digits = 0)
        : Number(adopt(detail::make<rr_number>(rr_number_from_text, text.data(), text.size(), max_digits))) {}
    Number(const char *text) : Number(std::string_view(text)) {}
    Number(const std::string &text) : Number(std::string_view(text)) {}
    explicit Number(std::shared_ptr<const rr_number> handle) : handle_(std::move(handle)) {}

    static Number adopt(rr_number *handle) {
        return Number(std::shared_ptr<const rr_number>(handle, detail::Free<rr_number_free>()));
    }

    [[nodiscard]] const rr_number *get() const noexcept { return handle_.get(); }
    [[nodiscard]] std::string str() const { return text(RR_PART_FRACTION); }
    [[nodiscard]] std::string numerator() const { return text(RR_PART_NUMERATOR); }
    [[nodiscard]] std::string denominator() const { return text(RR_PART_DENOMINATOR); }
    // Throws if a part does not fit.
    [[nodiscard]] Fraction fraction() const {
        Fraction f;
        detail::check(rr_number_to_i64(get(), &f.num, &f.den));
        return f;
    }

    // The nearest double.
    explicit operator double() const {
        double x = 0;
        detail::check(rr_number_to_f64(get(), &x));
        return x;
    }

    friend Number operator/(const Number &a, const Number &b) {
        return adopt(detail::make<rr_number>(rr_number_from_quotient, a.get(), b.get()));
    }
    friend bool operator==(const Number &a, const Number &b) { return a.order(b) == 0; }
    friend bool operator!=(const Number &a, const Number &b) { return a.order(b) != 0; }
    friend bool operator<(const Number &a, const Number &b) { return a.order(b) < 0; }
    friend bool operator<=(const Number &a, const Number &b) { return a.order(b) <= 0; }
    friend bool operator>(const Number &a, const Number &b) { return a.order(b) > 0; }
    friend bool operator>=(const Number &a, const Number &b) { return a.order(b) >= 0; }
    friend std::ostream &operator<<(std::ostream &out, const Number &number) { return out << number.str(); }

  private:
    // -1, 0 or 1, as this is below, at or above the other.
    [[nodiscard]] std::int32_t order(const Number &other) const {
        std::int32_t sign = 0;
        std::int64_t bits_needed = 0;
        detail::call(rr_compare, point().get(), nullptr, other.point().get(), nullptr, &sign, &bits_needed);
        return sign;
    }
    [[nodiscard]] detail::OwnedInterval point() const {
        return detail::OwnedInterval(
            detail::make<rr_interval>(rr_interval_from_ends, get(), get(), RR_ENDS_CLOSED));
    }
    [[nodiscard]] std::string text(std::int32_t part) const {
        rr_text *made = nullptr;
        detail::check(rr_number_to_text(get(), part, &made));
        return detail::to_string(detail::Text(made).get());
    }
    std::shared_ptr<const rr_number> handle_;
};

// A verdict with its answer.
template <class T> class [[nodiscard]] Outcome {
  public:
    Outcome(Status status, std::optional<T> candidate, std::string reason = {})
        : status_(status), candidate_(std::move(candidate)), reason_(std::move(reason)) {}
    [[nodiscard]] Status status() const noexcept { return status_; }
    // Whether the answer is proved.
    explicit operator bool() const noexcept { return status_ == Status::ok; }
    // The answer if it is proved or, where no bound was given, likely. Otherwise it throws.
    [[nodiscard]] T value() const {
        if (!candidate_ || (status_ != Status::ok && status_ != Status::likely)) {
            throw Error(status_, reason_);
        }
        return *candidate_;
    }
    // Whatever fits, certain or not.
    [[nodiscard]] std::optional<T> candidate() const { return candidate_; }

  private:
    Status status_;
    std::optional<T> candidate_;
    std::string reason_;
};

// The real numbers that an approximation stands for. It can be moved but not copied.
class Interval {
  public:
    Interval(double x, double error = 0)
        : handle_(detail::make<rr_interval>(rr_interval_from_f64, x, error)) {}
    Interval(float x, double error = 0)
        : handle_(detail::make<rr_interval>(rr_interval_from_f32, x, error)) {}
#ifdef RR_HAS_LONG_DOUBLE
    Interval(long double x, double error = 0)
        : handle_(detail::make<rr_interval>(rr_interval_from_long_double, x)) {
        if (error != 0) {
            widen(error);
        }
    }
#endif
    Interval(std::string_view text, Form form = Form::digits, std::int64_t max_digits = 0)
        : handle_(detail::make<rr_interval>(rr_interval_from_text, text.data(), text.size(),
                                            static_cast<std::int32_t>(form), max_digits)) {}
    Interval(const char *text) : Interval(std::string_view(text)) {}
    Interval(const std::string &text) : Interval(std::string_view(text)) {}

    // Takes over a handle, such as one from rr_interval_from_mpfr.
    static Interval adopt(rr_interval *handle) { return Interval(detail::OwnedInterval(handle)); }
    static Interval ball(const Number &centre, const Number &radius, Ends ends = Ends::closed) {
        return adopt(detail::make<rr_interval>(rr_interval_from_ball, centre.get(), radius.get(),
                                               static_cast<std::int32_t>(ends)));
    }
    static Interval between(const Number &lower, const Number &upper, Ends ends = Ends::closed) {
        return adopt(detail::make<rr_interval>(rr_interval_from_ends, lower.get(), upper.get(),
                                               static_cast<std::int32_t>(ends)));
    }

    // States the error, which is then believed.
    Interval &widen(const Number &absolute, const Number &relative = 0) {
        detail::call(rr_interval_widen, handle_.get(), absolute.get(), relative.get());
        return *this;
    }
    [[nodiscard]] const rr_interval *get() const noexcept { return handle_.get(); }
    [[nodiscard]] rr_interval *release() noexcept { return handle_.release(); }

  private:
    explicit Interval(detail::OwnedInterval handle) : handle_(std::move(handle)) {}
    detail::OwnedInterval handle_;
};

// What is known about the true value.
class Known {
  public:
    static Known max_den(const Number &bound) {
        return Known(detail::make<rr_known>(rr_known_bounds, bound.get(), nullptr));
    }
    static Known bounds(const Number &den, const Number &num) {
        return Known(detail::make<rr_known>(rr_known_bounds, den.get(), num.get()));
    }
    static Known den_divides(const Number &multiple) {
        return Known(detail::make<rr_known>(rr_known_divides, multiple.get()));
    }
    // The best outcome is then Status::likely. A chance of 0 stands for 1e-6.
    static Known nothing(double chance = 0) {
        return Known(detail::make<rr_known>(rr_known_nothing, chance));
    }
    [[nodiscard]] const rr_known *get() const noexcept { return handle_.get(); }

  private:
    explicit Known(rr_known *handle) : handle_(handle, detail::Free<rr_known_free>()) {}
    std::shared_ptr<const rr_known> handle_;
};

// A fraction that fits, and the evidence for it; see rr_result in ratrec.h.
struct Fit {
    Number fraction;
    std::optional<Number> second;
    std::optional<Number> unique_up_to;
    double log10_chance;
    std::int64_t digits_needed;
};

// Numerators over their least common denominator.
struct Vector {
    std::vector<Number> num;
    Number den;
    Number operator[](std::size_t index) const { return num.at(index) / den; }
};

// The same in machine integers.
struct WordVector {
    std::vector<std::int64_t> num;
    std::int64_t den;
};

// The answers for an array. Look at each status: 0/0 stands where there is no fraction.
struct [[nodiscard]] Array {
    std::vector<std::int64_t> num;
    std::vector<std::int64_t> den;
    std::vector<rr_status> status;
    // The lowest status if one is an error, else the highest.
    Status worst;
    Outcome<Fraction> operator[](std::size_t index) const {
        return {static_cast<Status>(status.at(index)),
                den[index] == 0 ? std::nullopt : std::optional(Fraction{num[index], den[index]})};
    }
};

} // namespace ratrec

#endif

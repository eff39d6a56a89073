// ratrec for C++17, header only. See docs/cpp.md.
//
// Errors are exceptions. An outcome is a value that only gives up an uncertain answer when asked
// for a candidate.
#ifndef RATREC_HPP
#define RATREC_HPP

#include <algorithm>
#include <cstdint>
#include <exception>
#include <functional>
#include <iterator>
#include <memory>
#include <optional>
#include <ostream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "ratrec.h"
#include "ratrec_wide.h"

namespace ratrec {

enum class Status : rr_status {
    ok = RR_OK,
    ambiguous = RR_AMBIGUOUS,
    no_fraction = RR_NO_FRACTION,
    undecided = RR_UNDECIDED,
    likely = RR_LIKELY,
    invalid = RR_INVALID,
    parse = RR_PARSE,
    limit = RR_LIMIT,
    overflow = RR_OVERFLOW,
    singular = RR_SINGULAR,
    callback = RR_CALLBACK,
    internal = RR_INTERNAL,
    no_memory = RR_NO_MEMORY,
};

enum class Rule : std::int32_t { unique = RR_RULE_UNIQUE, zhang_feng = RR_RULE_ZHANG_FENG };

enum class Form : std::int32_t {
    digits = RR_FORM_DIGITS,
    printed_double = RR_FORM_PRINTED_F64,
    printed_float = RR_FORM_PRINTED_F32
};

enum class Ends : std::int32_t {
    closed = RR_ENDS_CLOSED,
    lower_open = RR_ENDS_LOWER_OPEN,
    upper_open = RR_ENDS_UPPER_OPEN,
    open = RR_ENDS_OPEN
};

inline const char *message(Status status) { return rr_status_message(static_cast<rr_status>(status)); }

// A failure, or an outcome that was asked for a value that it does not have.
class Error : public std::runtime_error {
  public:
    explicit Error(Status status, const std::string &why = {})
        : std::runtime_error(why.empty() ? message(status) : why), status_(status) {}
    [[nodiscard]] Status status() const noexcept { return status_; }

  private:
    Status status_;
};

namespace detail {

template <auto Release> struct Free {
    template <class T> void operator()(T *handle) const noexcept { Release(handle); }
};
using Text = std::unique_ptr<rr_text, Free<rr_text_free>>;
using OwnedInterval = std::unique_ptr<rr_interval, Free<rr_interval_free>>;

inline std::string to_string(const rr_text *text) { return {rr_text_data(text), rr_text_len(text)}; }

inline Status check(rr_status status, const rr_text *why = nullptr) {
    if (status < 0) {
        throw Error(static_cast<Status>(status), to_string(why));
    }
    return static_cast<Status>(status);
}

// Calls a function whose last parameter is why.
template <class Function, class... Arguments> Status call(Function function, Arguments... arguments) {
    rr_text *why = nullptr;
    const rr_status status = function(arguments..., &why);
    return check(status, Text(why).get());
}

// Calls a function whose last parameters are a new handle and why.
template <class T, class Function, class... Arguments> T *make(Function function, Arguments... arguments) {
    T *made = nullptr;
    call(function, arguments..., &made);
    return made;
}

// An array of handles for the library to fill. Those that are not taken out are freed.
template <class T, auto Release> class Slots {
  public:
    explicit Slots(std::size_t n) : slots_(n) {}
    Slots(const Slots &) = delete;
    Slots &operator=(const Slots &) = delete;
    ~Slots() { std::for_each(slots_.begin(), slots_.end(), Release); }
    T **at(std::size_t index) { return slots_.data() + index; }
    T *take(std::size_t index) { return std::exchange(slots_[index], nullptr); }

  private:
    std::vector<T *> slots_;
};

// Carries an exception around the library, which it must not pass through.
class Relay {
  public:
    template <class Body> std::int32_t run(Body body) noexcept {
        try {
            return body();
        } catch (...) {
            thrown_ = std::current_exception();
            return -1;
        }
    }
    template <class Body> auto rethrowing(Body body) {
        try {
            return body();
        } catch (const Error &) {
            if (thrown_) {
                std::rethrow_exception(thrown_);
            }
            throw;
        }
    }

  private:
    std::exception_ptr thrown_;
};

template <class Range>
using Element = std::remove_cv_t<std::remove_pointer_t<decltype(std::data(std::declval<const Range &>()))>>;

template <class Range> auto handles(const Range &range) {
    std::vector<decltype(std::data(range)->get())> all;
    std::transform(std::begin(range), std::end(range), std::back_inserter(all),
                   [](const auto &item) { return item.get(); });
    return all;
}

inline std::string terminated(std::string_view text) {
    if (const std::size_t at = text.find('\0'); at != std::string_view::npos) {
        throw Error(Status::parse, "a NUL in the text (at byte " + std::to_string(at) + ")");
    }
    return std::string(text);
}

} // namespace detail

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

    friend Number operator/(const Number &a, const Number &b) {
        return adopt(detail::make<rr_number>(rr_number_from_quotient, a.get(), b.get()));
    }
    friend bool operator==(const Number &a, const Number &b) { return a.str() == b.str(); }
    friend bool operator!=(const Number &a, const Number &b) { return !(a == b); }
    friend std::ostream &operator<<(std::ostream &out, const Number &number) { return out << number.str(); }

  private:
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
    Outcome(Status status, std::optional<T> candidate) : status_(status), candidate_(std::move(candidate)) {}
    [[nodiscard]] Status status() const noexcept { return status_; }
    // Whether the answer is proved.
    explicit operator bool() const noexcept { return status_ == Status::ok; }
    // The answer if it is proved or, where no bound was given, likely. Otherwise it throws.
    [[nodiscard]] T value() const {
        if (!candidate_ || (status_ != Status::ok && status_ != Status::likely)) {
            throw Error(status_);
        }
        return *candidate_;
    }
    // Whatever fits, certain or not.
    [[nodiscard]] std::optional<T> candidate() const { return candidate_; }

  private:
    Status status_;
    std::optional<T> candidate_;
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
        widen(error);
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

struct Factors {
    Number constant;
    std::vector<std::string> factors;
};

// An exact matrix.
class Matrix {
  public:
    // From a contiguous range of std::int64_t or of Number, by rows.
    template <class Range>
    Matrix(std::size_t rows, std::size_t columns, const Range &entries) : size_(std::size(entries)) {
        if (columns == 0 ? size_ != 0 : size_ % columns != 0 || size_ / columns != rows) {
            throw Error(Status::invalid, "the number of entries is not rows times columns");
        }
        if constexpr (std::is_same_v<detail::Element<Range>, Number>) {
            own(detail::make<rr_matrix>(rr_matrix_from_numbers, rows, columns,
                                        detail::handles(entries).data()));
        } else {
            own(detail::make<rr_matrix>(rr_matrix_from_i64, rows, columns, std::data(entries)));
        }
    }
    // A square matrix in compressed sparse rows, from ranges of std::int64_t.
    template <class Starts, class Columns, class Values>
    static Matrix csr(const Starts &row_starts, const Columns &columns, const Values &values) {
        const std::size_t n = std::size(row_starts) - 1;
        if (std::empty(row_starts) || std::size(columns) != std::size(values) ||
            static_cast<std::size_t>(std::data(row_starts)[n]) != std::size(values)) {
            throw Error(Status::invalid, "row_starts must end at the number of entries");
        }
        Matrix matrix(n * n);
        matrix.own(detail::make<rr_matrix>(rr_matrix_from_csr, n, std::data(row_starts), std::data(columns),
                                           std::data(values)));
        return matrix;
    }
    [[nodiscard]] const rr_matrix *get() const noexcept { return handle_.get(); }
    // Rows times columns.
    [[nodiscard]] std::size_t size() const noexcept { return size_; }

  private:
    explicit Matrix(std::size_t count) : size_(count) {}
    void own(rr_matrix *handle) { handle_.reset(handle, detail::Free<rr_matrix_free>()); }
    std::size_t size_;
    std::shared_ptr<const rr_matrix> handle_;
};

namespace detail {

// Calls a function whose last parameters are n numerators, a denominator and why.
template <class Function, class... Arguments>
Outcome<Vector> vector_call(std::size_t n, Function function, Arguments... arguments) {
    Slots<rr_number, rr_number_free> slots(n + 1);
    const Status status = call(function, arguments..., slots.at(0), slots.at(n));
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

// The closest fraction with a denominator up to max_den.
inline Number nearest(const Number &x, const Number &max_den) {
    return Number::adopt(detail::make<rr_number>(rr_nearest, x.get(), max_den.get(), nullptr));
}

// Each element of a contiguous range of double or float. error is a double, or a range of them.
template <class Range, class Errors>
Array recover_array(const Range &x, const Errors &error, std::int64_t max_den) {
    const std::size_t n = std::size(x);
    Array out{std::vector<std::int64_t>(n), std::vector<std::int64_t>(n), std::vector<rr_status>(n),
              Status::ok};
    const auto run = [&](auto for_double, auto for_float, auto errors) {
        const auto function = std::get < std::is_same_v<detail::Element<Range>, float>
                                  ? 1
                                  : 0 > (std::pair(for_double, for_float));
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
    struct Context {
        decltype(compute) &produce;
        decltype(check) &judge;
        detail::Relay relay;
    } context{compute, check, {}};
    const rr_compute_fn on_compute = [](void *data, std::int64_t bits, std::size_t count,
                                        rr_interval **values) {
        auto &own = *static_cast<Context *>(data);
        return own.relay.run([&] {
            std::vector<Interval> intervals = own.produce(bits);
            if (intervals.size() != count) {
                throw Error(Status::callback, "the function gave the wrong number of values");
            }
            std::transform(intervals.begin(), intervals.end(), values,
                           [](Interval &each) { return each.release(); });
            return 0;
        });
    };
    const rr_check_fn on_check = [](void *data, std::size_t count, const rr_number *const *num,
                                    const rr_number *den) {
        auto &own = *static_cast<Context *>(data);
        return own.relay.run([&] {
            const Number one(1);
            const auto copy = [&](const rr_number *lent) {
                return Number::adopt(detail::make<rr_number>(rr_number_from_quotient, lent, one.get()));
            };
            Vector candidate{{}, copy(den)};
            std::transform(num, num + count, std::back_inserter(candidate.num), copy);
            return own.judge(candidate) ? 1 : 0;
        });
    };
    return context.relay.rethrowing([&] {
        return detail::vector_call(n, rr_refine, n, on_compute, check ? on_check : nullptr, &context,
                                   known.get(), max_bits);
    });
}

// The exact factors that the approximate ones stand for. See rr_recover_factors.
inline Outcome<Factors> recover_factors(std::string_view polynomial,
                                        const std::vector<std::string> &approximate) {
    const std::size_t n = approximate.size();
    std::vector<const char *> texts;
    for (const std::string &text : approximate) {
        detail::terminated(text);
        texts.push_back(text.c_str());
    }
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
    struct Context {
        decltype(solver) &apply;
        decltype(progress) &report;
        detail::Relay relay;
    } context{solver, progress, {}};
    const rr_solver_fn on_solve = [](void *data, std::size_t n, double *x) {
        auto &own = *static_cast<Context *>(data);
        return own.relay.run([&] { return own.apply(x, n), 0; });
    };
    const rr_progress_fn on_progress = [](void *data, double done) {
        auto &own = *static_cast<Context *>(data);
        return own.relay.run([&] { return own.report(done), 0; });
    };
    return context.relay.rethrowing([&] {
        return detail::vector_call(b.size(), rr_solve, a.get(), b.get(), solver ? on_solve : nullptr,
                                   progress ? on_progress : nullptr, &context);
    });
}

} // namespace ratrec

#endif

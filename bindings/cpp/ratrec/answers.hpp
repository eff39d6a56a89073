// Part of ratrec.hpp: guesses, closed forms, minimal polynomials and relations.
#ifndef RATREC_ANSWERS_HPP
#define RATREC_ANSWERS_HPP

#include <complex>
#include <set>
#include <sstream>

#include "options.hpp"

namespace ratrec {

enum class Notation : std::int32_t {
    sympy = RR_NOTATION_SYMPY,
    latex = RR_NOTATION_LATEX,
    julia = RR_NOTATION_JULIA,
    gp = RR_NOTATION_GP,
    c = RR_NOTATION_C,
    fortran = RR_NOTATION_FORTRAN
};

// Numbers in a row, from one or from a range, also of ranges: floats, integers, text, Number,
// Fraction or Interval. A std::complex gives its real and then its imaginary part.
class Values {
  public:
    template <class T> Values(const T &x) {
        add(x);
        described();
    }
    Values(std::initializer_list<double> x) { add(x); }

    // compute(bits) gives n intervals with a radius of at most 2^-bits.
    static Values on_demand(std::size_t n, Compute compute) {
        Values own(std::vector<double>{});
        own.compute_ = std::make_shared<detail::Callbacks>(detail::Callbacks{std::move(compute)});
        own.handle_.reset(detail::make<rr_values>(rr_values_on_demand, n, detail::Callbacks::on_compute,
                                                  own.compute_.get()),
                          detail::Free<rr_values_free>());
        return own;
    }
    // For guess and identify: the error of all values or of each, which is believed; see rr_values_describe.
    Values &error(const Values &errors) {
        errors_ = errors.handle_;
        return described();
    }
    // For guess and identify: the values are a table by rows. A range of equally long ranges says so itself.
    Values &columns(std::size_t count) {
        columns_ = count;
        return described();
    }
    [[nodiscard]] const rr_values *get() const noexcept { return handle_.get(); }
    [[nodiscard]] std::size_t size() const noexcept { return size_; }

  private:
    Values &described() {
        detail::call(rr_values_describe, handle_.get(), columns_, errors_.get());
        return *this;
    }
    template <class Function, class... Arguments> void append(Function function, Arguments... arguments) {
        detail::call(function, handle_.get(), arguments...);
        size_++;
    }
    template <class T> void add(const std::complex<T> &x) { add(x.real()), add(x.imag()); }
    template <class T> void add(const T &x) {
        if constexpr (std::is_same_v<T, double> || std::is_same_v<T, float>) {
            const double wide = x;
            append(rr_values_add_floats, std::size_t{1}, &wide, std::is_same_v<T, float> ? 24 : 53);
        } else if constexpr (std::is_same_v<T, Interval>) {
            append(rr_values_add_interval, x.get());
        } else if constexpr (std::is_floating_point_v<T>) {
            add(Interval(x));
        } else if constexpr (std::is_convertible_v<T, std::string_view>) {
            const std::string_view text(x);
            append(rr_values_add_text, std::size_t{1}, text.data(), text.size());
        } else if constexpr (std::is_integral_v<T> && (std::is_signed_v<T> || sizeof(T) < 8)) {
            const std::int64_t word = x;
            append(rr_values_add_i64, std::size_t{1}, &word);
        } else if constexpr (std::is_integral_v<T> || std::is_same_v<T, Number> ||
                             std::is_same_v<T, Fraction>) {
            add(Interval::ball(x, 0));
        } else {
            std::set<std::size_t> widths;
            for (const auto &item : x) {
                const std::size_t start = size_;
                add(item);
                widths.insert(size_ - start);
            }
            columns_ = widths.size() == 1 && *widths.begin() > 1 ? *widths.begin() : 0;
        }
    }
    std::shared_ptr<rr_values> handle_{detail::make<rr_values>(rr_values_new),
                                       detail::Free<rr_values_free>()};
    std::shared_ptr<detail::Callbacks> compute_;
    std::shared_ptr<const rr_values> errors_;
    std::size_t size_ = 0;
    std::size_t columns_ = 0;
};

// The evidence on one entry; see rr_answer_evidence.
struct Evidence {
    Status status;
    double log10_chance;
    double log10_error;
    bool as_typed;
    bool checked;
    bool outlier;
};

// Exact entries, each with its status; see rr_answer.
class [[nodiscard]] Answer {
  public:
    // Calls a function whose last parameters are an answer and why.
    template <class Function, class... Arguments>
    static Answer of(Function function, Arguments... arguments) {
        rr_answer *made = nullptr;
        const Status status =
            detail::relay().rethrowing([&] { return detail::call(function, arguments..., &made); });
        return {status, made};
    }

    [[nodiscard]] Status status() const noexcept { return status_; }
    [[nodiscard]] std::size_t size() const noexcept { return rr_answer_len(handle_.get()); }
    // All entries, if they are proved or likely; otherwise it throws. A closed form has that many bits.
    [[nodiscard]] std::vector<Number> values(std::int64_t bits = 64) const {
        if (status_ != Status::ok && status_ != Status::likely) {
            throw has("reason") ? Error(status_, field("reason").text()) : Error(status_);
        }
        std::vector<Number> all;
        for (std::size_t index = 0; index < size(); index++) {
            all.push_back(candidate(index, bits));
        }
        return all;
    }
    // One entry, certain or not.
    [[nodiscard]] Number candidate(std::size_t index, std::int64_t bits = 64) const {
        return Number::adopt(detail::make<rr_number>(rr_answer_value, handle_.get(), index, bits));
    }
    // Each entry as text, certain or not.
    [[nodiscard]] std::vector<std::string> texts(Notation notation = Notation::sympy) const {
        std::vector<std::string> all(size());
        if (!all.empty()) {
            const detail::Text text(
                detail::make<rr_text>(rr_answer_text, handle_.get(), static_cast<std::int32_t>(notation)));
            std::istringstream lines(detail::to_string(text.get()));
            std::for_each(all.begin(), all.end(), [&](std::string &line) { std::getline(lines, line); });
        }
        return all;
    }
    [[nodiscard]] std::vector<Evidence> evidence() const {
        std::vector<rr_status> statuses(size());
        std::vector<std::int32_t> flags(size());
        std::vector<double> chances(size());
        std::vector<double> errors(size());
        std::vector<Evidence> all;
        if (handle_) {
            detail::call(rr_answer_evidence, handle_.get(), statuses.data(), flags.data(), chances.data(),
                         errors.data());
        }
        for (std::size_t i = 0; i < size(); i++) {
            all.push_back({static_cast<Status>(statuses[i]), chances[i], errors[i],
                           (flags[i] & RR_FLAG_AS_TYPED) != 0, (flags[i] & RR_FLAG_CHECKED) != 0,
                           (flags[i] & RR_FLAG_OUTLIER) != 0});
        }
        return all;
    }
    // The candidates for one value, or the disc around a root; see rr_answer_details.
    Answer details(std::size_t index) const { return of(rr_answer_details, handle_.get(), index); }
    // The one entry as text.
    [[nodiscard]] std::string text(Notation notation = Notation::sympy) const {
        return texts(notation).at(0);
    }

    // The lengths of its axes: none for one entry alone, and two for a matrix by rows.
    [[nodiscard]] std::vector<std::size_t> shape() const {
        std::vector<std::size_t> lengths;
        while (rr_answer_extent(handle_.get(), lengths.size()) >= 0) {
            lengths.push_back(static_cast<std::size_t>(rr_answer_extent(handle_.get(), lengths.size())));
        }
        return lengths;
    }
    [[nodiscard]] bool has(const char *name) const { return rr_answer_field(handle_.get(), name) != nullptr; }
    // The part of this name. It throws the reason if the call ended without it.
    Answer field(const char *name) const {
        if (has(name)) {
            return lent(rr_answer_field(handle_.get(), name));
        }
        if (has("reason")) {
            throw Error(status_, lent(rr_answer_field(handle_.get(), "reason")).text());
        }
        throw Error(Status::invalid, "the answer has no such part");
    }
    [[nodiscard]] std::vector<Answer> parts() const {
        std::vector<Answer> all;
        while (const rr_answer *part = rr_answer_part(handle_.get(), all.size())) {
            all.push_back(lent(part));
        }
        return all;
    }
    [[nodiscard]] std::string name() const { return rr_answer_name(handle_.get()); }

  private:
    Answer lent(const rr_answer *part) const {
        Answer own(status_, nullptr);
        own.handle_ = std::shared_ptr<const rr_answer>(handle_, part);
        return own;
    }
    Answer(Status status, rr_answer *handle) : status_(status) {
        if (handle != nullptr) {
            handle_.reset(handle, detail::Free<rr_answer_free>());
        }
    }
    Status status_;
    std::shared_ptr<const rr_answer> handle_;
};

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
    Number error = 0;
    [[nodiscard]] const rr_number *height() const { return max_height ? max_height->get() : nullptr; }
};

// The coefficients of the minimal polynomial, the constant first; see rr_minpoly.
inline Answer minpoly(const Values &x, const Bounds &bounds = {}, const Options &options = {}) {
    return Answer::of(rr_minpoly, x.get(), bounds.max_degree, bounds.height(), bounds.error.get(),
                      options.get());
}

// A basis of the integer relations among reals, one relation after the other; see rr_relations.
inline Answer relations(const Values &x, const Bounds &bounds = {}, const Options &options = {}) {
    return Answer::of(rr_relations, x.get(), 0, bounds.height(), bounds.error.get(), options.get());
}

template <class T>
Answer relations(const std::vector<std::complex<T>> &x, const Bounds &bounds = {},
                 const Options &options = {}) {
    std::vector<T> parts(2 * x.size());
    for (std::size_t i = 0; i < x.size(); i++) {
        parts[i] = x[i].real();
        parts[x.size() + i] = x[i].imag();
    }
    return Answer::of(rr_relations, Values(parts).get(), 1, bounds.height(), bounds.error.get(),
                      options.get());
}

// The significant digits that usually decide a search for count coefficients.
inline std::int64_t search_digits(std::size_t count, const Number &max_height) {
    std::int64_t digits = 0;
    detail::call(rr_search_digits, count, max_height.get(), &digits);
    return digits;
}

} // namespace ratrec

#endif

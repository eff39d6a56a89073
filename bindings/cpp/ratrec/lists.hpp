// Part of ratrec.hpp: many numbers as one argument.
#ifndef RATREC_LISTS_HPP
#define RATREC_LISTS_HPP

#include <cmath>
#include <complex>
#include <limits>
#include <set>

#include "options.hpp"

namespace ratrec {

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
        Values values(std::vector<double>{});
        values.compute_ = std::make_shared<detail::Callbacks>(detail::Callbacks{std::move(compute)});
        values.handle_.reset(detail::make<rr_values>(rr_values_on_demand, n, detail::Callbacks::on_compute,
                                                     values.compute_.get()),
                             detail::Free<rr_values_free>());
        return values;
    }
    // For guess and identify: the error of all values or of each, which is believed; see rr_values_describe.
    Values &error(const Values &errors) {
        if (errors.columns_ != 0 && columns_ != 0 && errors.columns_ != columns_) {
            throw Error(Status::invalid, "the table of errors has another shape than the values");
        }
        errors_ = errors.handle_;
        return described();
    }
    // For guess and identify: the values are a table by rows. A range of equally long ranges says so itself.
    Values &columns(std::size_t count) {
        columns_ = count;
        return described();
    }
    // For a matrix or a program: each float is its binary value, instead of the short number that was meant.
    Values &bits() {
        detail::call(rr_values_take_bits, handle_.get());
        return *this;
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
    template <class T> void add(const std::complex<T> &x) {
        add(x.real());
        add(x.imag());
    }
    template <class T> void add(const T &x) {
        if constexpr (std::is_same_v<T, double> || std::is_same_v<T, float>) {
            const double wide = x;
            append(rr_values_add_floats, std::size_t{1}, &wide, std::numeric_limits<T>::digits);
        } else if constexpr (std::is_same_v<T, Interval>) {
            append(rr_values_add_interval, x.get());
        } else if constexpr (std::is_floating_point_v<T>) {
            std::isfinite(x) ? add(Interval(x)) : add(static_cast<double>(x));
        } else if constexpr (std::is_convertible_v<T, std::string_view>) {
            const std::string_view text(x);
            append(rr_values_add_text, std::size_t{1}, text.data(), text.size());
        } else if constexpr (std::is_integral_v<T> &&
                             (std::is_signed_v<T> || sizeof(T) < sizeof(std::int64_t))) {
            const std::int64_t word = x;
            append(rr_values_add_i64, std::size_t{1}, &word);
        } else if constexpr (std::is_integral_v<T> || std::is_same_v<T, Number> ||
                             std::is_same_v<T, Fraction>) {
            add(Interval::ball(x, 0));
        } else {
            add_range(x);
        }
    }
    template <class Range> void add_range(const Range &range) {
        std::set<std::size_t> widths;
        for (const auto &item : range) {
            const std::size_t start = size_;
            add(item);
            widths.insert(size_ - start);
        }
        const bool is_table = widths.size() == 1 && *widths.begin() > 1;
        columns_ = is_table ? *widths.begin() : 0;
    }
    std::shared_ptr<rr_values> handle_{detail::make<rr_values>(rr_values_new),
                                       detail::Free<rr_values_free>()};
    std::shared_ptr<detail::Callbacks> compute_;
    std::shared_ptr<const rr_values> errors_;
    std::size_t size_ = 0;
    std::size_t columns_ = 0;
};

} // namespace ratrec

#endif

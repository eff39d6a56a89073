// Part of ratrec.hpp: statuses, errors, and the handling of the C interface.
#ifndef RATREC_BOUNDARY_HPP
#define RATREC_BOUNDARY_HPP

#include <algorithm>
#include <cstdint>
#include <exception>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "ratrec.h"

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
    template <class Body> std::int32_t run(Body body) {
        try {
            return body();
        } catch (...) {
            thrown_ = std::current_exception();
            // The end of a thread is no C++ exception, and has to go on.
            if (!thrown_) {
                throw;
            }
            return -1;
        }
    }
    template <class Body> auto rethrowing(Body body) {
        try {
            return body();
        } catch (const Error &) {
            if (thrown_) {
                std::rethrow_exception(std::exchange(thrown_, nullptr));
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

// The handle of an argument that may be left out.
template <class T> auto or_null(const std::optional<T> &given) { return given ? given->get() : nullptr; }

inline std::string terminated(std::string_view text) {
    if (const std::size_t at = text.find('\0'); at != std::string_view::npos) {
        throw Error(Status::parse, "a NUL in the text (at byte " + std::to_string(at) + ")");
    }
    return std::string(text);
}

inline std::vector<const char *> terminated_all(const std::vector<std::string> &texts) {
    std::vector<const char *> all;
    for (const std::string &text : texts) {
        terminated(text);
        all.push_back(text.c_str());
    }
    return all;
}

} // namespace detail

} // namespace ratrec

#endif

// Part of ratrec.hpp: the tree that most calls answer with. Only this file walks it.
#ifndef RATREC_ANSWERS_HPP
#define RATREC_ANSWERS_HPP

#include <complex>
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

// The evidence on one entry; see rr_answer_evidence.
struct Evidence {
    Status status;
    double log10_chance;
    double log10_error;
    bool as_typed;
    bool checked;
    bool outlier;
};

// Exact entries, each with its status, and parts that are answers too; see rr_answer.
//
// An entry that is neither proved nor likely can only be read through candidate() or candidates().
class [[nodiscard]] Answer {
  public:
    // Calls a function whose last parameters are an answer and why.
    template <class Function, class... Arguments>
    static Answer of(Function function, Arguments... arguments) {
        rr_answer *made = nullptr;
        const Status status =
            detail::relay().rethrowing([&] { return detail::call(function, arguments..., &made); });
        return {status, std::shared_ptr<const rr_answer>(made, detail::Free<rr_answer_free>())};
    }

    [[nodiscard]] Status status() const noexcept { return status_; }
    [[nodiscard]] std::size_t size() const noexcept { return rr_answer_len(get()); }
    [[nodiscard]] const rr_answer *get() const noexcept { return handle_.get(); }
    // The lengths of its axes: none for one entry alone, and two for a matrix by rows.
    [[nodiscard]] std::vector<std::size_t> shape() const {
        std::vector<std::size_t> lengths;
        while (rr_answer_extent(get(), lengths.size()) >= 0) {
            lengths.push_back(static_cast<std::size_t>(rr_answer_extent(get(), lengths.size())));
        }
        return lengths;
    }

    // The answer itself if it is proved or likely. Otherwise this throws the reason.
    Answer certain() const {
        if (status_ != Status::ok && status_ != Status::likely) {
            throw refusal();
        }
        return *this;
    }
    // All entries of a certain answer. A closed form has that many bits.
    [[nodiscard]] std::vector<Number> values(std::int64_t bits = default_bits) const {
        const Answer readable = certain();
        std::vector<Number> all;
        for (std::size_t index = 0; index < size(); index++) {
            all.push_back(readable.value_at(index, bits));
        }
        return all;
    }
    // All entries of a certain answer, rounded.
    [[nodiscard]] std::vector<double> doubles() const {
        std::vector<double> all(size());
        detail::call(rr_answer_doubles, certain().get(), all.data());
        return all;
    }
    // The value of an eigenvalue or a coordinate, rounded.
    [[nodiscard]] std::complex<double> complex() const {
        const std::vector<double> value = field("value").doubles();
        return {value.at(0), value.at(1)};
    }
    // Each entry as text, which is empty unless that entry is proved or likely.
    [[nodiscard]] std::vector<std::string> texts(Notation notation = Notation::sympy) const {
        if (size() == 0) {
            return {};
        }
        std::string lines = written(rr_answer_text, notation);
        if (rr_answer_kind(get()) == RR_KIND_TEXT) {
            lines.pop_back();
            return {lines};
        }
        std::vector<std::string> all(size());
        std::istringstream stream(lines);
        for (std::string &line : all) {
            std::getline(stream, line);
        }
        return all;
    }
    // The one entry as text. It throws unless that is proved or likely.
    [[nodiscard]] std::string text(Notation notation = Notation::sympy) const {
        const std::vector<std::string> all = texts(notation);
        if (all.empty() || all[0].empty()) {
            return certain().str(notation);
        }
        return all[0];
    }
    // The whole answer as a person would write it. This is what << prints.
    [[nodiscard]] std::string str(Notation notation = Notation::sympy) const {
        return handle_ ? written(rr_answer_print, notation) : message(status_);
    }
    friend std::ostream &operator<<(std::ostream &out, const Answer &answer) { return out << answer.str(); }

    // The best candidate for each entry, certain or not.
    Answer candidates() const { return has("candidates") ? field("candidates") : *this; }
    [[nodiscard]] Number candidate(std::size_t index, std::int64_t bits = default_bits) const {
        return candidates().value_at(index, bits);
    }
    [[nodiscard]] std::vector<Evidence> evidence() const {
        std::vector<rr_status> statuses(size());
        std::vector<std::int32_t> flags(size());
        std::vector<double> chances(size());
        std::vector<double> errors(size());
        if (handle_) {
            detail::call(rr_answer_evidence, get(), statuses.data(), flags.data(), chances.data(),
                         errors.data());
        }
        std::vector<Evidence> all;
        for (std::size_t i = 0; i < size(); i++) {
            all.push_back({static_cast<Status>(statuses[i]), chances[i], errors[i],
                           (flags[i] & RR_FLAG_AS_TYPED) != 0, (flags[i] & RR_FLAG_CHECKED) != 0,
                           (flags[i] & RR_FLAG_OUTLIER) != 0});
        }
        return all;
    }
    // More about one entry, such as its runners-up or the disc around a root; see rr_answer_details.
    Answer details(std::size_t index = 0) const { return of(rr_answer_details, get(), index); }

    [[nodiscard]] bool has(const char *name) const { return rr_answer_field(get(), name) != nullptr; }
    // The part of this name, which is worked out now if it was left for later. It throws if there is none.
    Answer field(const char *name) const {
        if (!has(name)) {
            throw has("reason") ? refusal()
                                : Error(Status::invalid, std::string("the answer has no part ") + name);
        }
        const Answer part = lent(rr_answer_field(get(), name));
        return rr_answer_kind(part.get()) == RR_KIND_LATER ? part.details() : part;
    }
    [[nodiscard]] std::vector<Answer> parts() const {
        std::vector<Answer> all;
        while (const rr_answer *part = rr_answer_part(get(), all.size())) {
            all.push_back(lent(part));
        }
        return all;
    }
    [[nodiscard]] std::string name() const { return rr_answer_name(get()); }

  private:
    // A little more than a double holds.
    static constexpr std::int64_t default_bits = 64;

    Answer(Status status, std::shared_ptr<const rr_answer> handle)
        : status_(status), handle_(std::move(handle)) {}
    // A part keeps the whole answer alive.
    Answer lent(const rr_answer *part) const {
        return {status_, std::shared_ptr<const rr_answer>(handle_, part)};
    }
    [[nodiscard]] Error refusal() const {
        const Answer reason = lent(rr_answer_field(get(), "reason"));
        return Error(status_, has("reason") ? reason.texts().at(0) : "");
    }
    [[nodiscard]] Number value_at(std::size_t index, std::int64_t bits) const {
        return Number::adopt(detail::make<rr_number>(rr_answer_value, get(), index, bits));
    }
    template <class Writer> std::string written(Writer writer, Notation notation) const {
        const detail::Text text(detail::make<rr_text>(writer, get(), static_cast<std::int32_t>(notation)));
        return detail::to_string(text.get());
    }

    Status status_;
    std::shared_ptr<const rr_answer> handle_;
};

} // namespace ratrec

#endif

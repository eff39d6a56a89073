// Part of ratrec.hpp: how a call may work, and the functions that it calls back.
#ifndef RATREC_OPTIONS_HPP
#define RATREC_OPTIONS_HPP

#include <functional>

#include "values.hpp"

namespace ratrec {

using Compute = std::function<std::vector<Interval>(std::int64_t)>;

namespace detail {

// Options are shared between threads, so what their functions throw is kept with the thread.
inline Relay &relay() {
    thread_local Relay own;
    return own;
}

inline std::int32_t store(const Compute &compute, std::int64_t bits, std::size_t count,
                          rr_interval **values) {
    std::vector<Interval> intervals = compute(bits);
    if (intervals.size() != count) {
        throw Error(Status::callback, "the function gave the wrong number of values");
    }
    std::transform(intervals.begin(), intervals.end(), values, [](Interval &each) { return each.release(); });
    return 0;
}

inline Vector copied(std::size_t count, const rr_number *const *num, const rr_number *den) {
    const Number one(1);
    const auto copy = [&](const rr_number *lent) {
        return Number::adopt(make<rr_number>(rr_number_from_quotient, lent, one.get()));
    };
    Vector candidate{{}, copy(den)};
    std::transform(num, num + count, std::back_inserter(candidate.num), copy);
    return candidate;
}

} // namespace detail

// See rr_options. Copies share their settings and their cancellation.
class Options {
  public:
    Options() : handle_(detail::make<rr_options>(rr_options_new), detail::Free<rr_options_free>()) {}

    Options &chance(double share) { return set(RR_OPTION_CHANCE, share); }
    Options &effort(double factor) { return set(RR_OPTION_EFFORT, factor); }
    Options &threads(int count) { return set(RR_OPTION_THREADS, count); }
    Options &up_to_scale() { return set(RR_OPTION_UP_TO_SCALE, 1); }
    // It hears the share done, and cancels by throwing.
    Options &progress(std::function<void(double)> listener) {
        functions_->progress = std::move(listener);
        return connect();
    }
    // An exact test that picks among the candidates of guess.
    Options &check(std::function<bool(const Vector &)> test) {
        functions_->check = std::move(test);
        return connect();
    }
    // Safe from another thread.
    void cancel() const noexcept { rr_options_cancel(get()); }

    // Puts the calls in body under these options: those that take none too.
    template <class Body> auto run(Body body) const {
        struct Restore {
            const rr_options *outer;
            ~Restore() { rr_options_attach(outer); }
        } const restore{rr_options_attach(get())};
        return detail::relay().rethrowing(body);
    }
    [[nodiscard]] const rr_options *get() const noexcept { return handle_.get(); }

  private:
    struct Functions {
        std::function<void(double)> progress;
        std::function<bool(const Vector &)> check;
    };
    Options &set(std::int32_t option, double value) {
        detail::call(rr_options_set, handle_.get(), option, value);
        return *this;
    }
    Options &connect() {
        const rr_progress_fn on_progress = [](void *data, double done) {
            return detail::relay().run([&] { return static_cast<Functions *>(data)->progress(done), 0; });
        };
        const rr_check_fn on_check = [](void *data, std::size_t count, const rr_number *const *num,
                                        const rr_number *den) {
            return detail::relay().run([&] {
                return static_cast<Functions *>(data)->check(detail::copied(count, num, den)) ? 1 : 0;
            });
        };
        detail::call(rr_options_set_callbacks, handle_.get(), functions_->progress ? on_progress : nullptr,
                     functions_->check ? on_check : nullptr, functions_.get());
        return *this;
    }
    std::shared_ptr<rr_options> handle_;
    std::shared_ptr<Functions> functions_ = std::make_shared<Functions>();
};

} // namespace ratrec

#endif

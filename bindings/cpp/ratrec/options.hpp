// Part of ratrec.hpp: how a call may work, and the functions that it calls back.
#ifndef RATREC_OPTIONS_HPP
#define RATREC_OPTIONS_HPP

#include <functional>

#include "values.hpp"

namespace ratrec {

using Compute = std::function<std::vector<Interval>(std::int64_t)>;

// An exact test of a candidate. A function that returns a number does not compile: a residual of
// zero would count as false, and every other one as true.
class Check : public std::function<bool(const Vector &)> {
  public:
    Check() = default;
    template <class Test, class Result = std::invoke_result_t<Test &, const Vector &>>
    Check(Test test) : function(std::move(test)) {
        static_assert(std::is_same_v<std::decay_t<Result>, bool>, "a check must return bool");
    }
};

namespace detail {

// Options are shared between threads, so what their functions throw is kept with the thread.
inline Relay &relay() {
    thread_local Relay of_this_thread;
    return of_this_thread;
}

// The caller's functions, and the library's ways into them. Each gets this as its context.
struct Callbacks {
    Compute compute{};
    Check check{};
    std::function<void(double *, std::size_t)> solver{};
    std::function<void(double)> progress{};

    static const Callbacks &at(void *data) { return *static_cast<Callbacks *>(data); }
    static std::int32_t on_compute(void *data, std::int64_t bits, std::size_t count, rr_interval **values) {
        return relay().run([&] {
            std::vector<Interval> all = at(data).compute(bits);
            if (all.size() != count) {
                throw Error(Status::callback, "the function gave the wrong number of values");
            }
            std::transform(all.begin(), all.end(), values, [](Interval &each) { return each.release(); });
            return 0;
        });
    }
    static std::int32_t on_check(void *data, std::size_t count, const rr_number *const *num,
                                 const rr_number *den) {
        return relay().run([&] {
            const Number one(1);
            const auto copy = [&](const rr_number *lent) {
                return Number::adopt(make<rr_number>(rr_number_from_quotient, lent, one.get()));
            };
            Vector candidate{{}, copy(den)};
            std::transform(num, num + count, std::back_inserter(candidate.num), copy);
            return at(data).check(candidate) ? 1 : 0;
        });
    }
    static std::int32_t on_solve(void *data, std::size_t n, double *x) {
        return relay().run([&] {
            at(data).solver(x, n);
            return 0;
        });
    }
    static std::int32_t on_progress(void *data, double done) {
        return relay().run([&] {
            at(data).progress(done);
            return 0;
        });
    }
};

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
    Options &check(Check test) {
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
    Options &set(std::int32_t option, double value) {
        detail::call(rr_options_set, handle_.get(), option, value);
        return *this;
    }
    Options &connect() {
        detail::call(rr_options_set_callbacks, handle_.get(),
                     functions_->progress ? detail::Callbacks::on_progress : nullptr,
                     functions_->check ? detail::Callbacks::on_check : nullptr, functions_.get());
        return *this;
    }
    std::shared_ptr<rr_options> handle_;
    std::shared_ptr<detail::Callbacks> functions_ = std::make_shared<detail::Callbacks>();
};

} // namespace ratrec

#endif

// The C++ binding, on the case files and on its own promises.
#include <array>
#include <sstream>

#include "cases.h"
#include "check.h"
#include "ratrec.hpp"

namespace {

using namespace ratrec;
using Texts = std::vector<std::string>;
using Words = std::vector<std::int64_t>;

template <class Body> Status status_of(Body body) {
    try {
        return body();
    } catch (const Error &error) {
        return error.status();
    }
}

template <class Body> Status thrown_by(Body body) {
    return status_of([&] { return static_cast<void>(body()), Status::ok; });
}

template <class T> std::string printed(const T &value) {
    std::ostringstream out;
    out << value;
    return out.str();
}

Status answer_case(std::ostream &found) {
    const std::string_view call = cases_field("call");
    const char *error = cases_field("error");
    if (call == "text") {
        const auto outcome = recover(Interval(cases_field("x")).widen(error == nullptr ? "0" : error),
                                     Known::max_den(cases_field("max_den")));
        if (const auto fit = outcome.candidate()) {
            found << fit->fraction.numerator() << '/' << fit->fraction.denominator();
        }
        return outcome.status();
    }
    const double x = std::strtod(cases_field("x"), nullptr);
    const std::int64_t max_den = std::stoll(cases_field("max_den"));
    if (call == "nearest") {
        found << nearest(x, max_den).fraction();
        return Status::ok;
    }
    const auto both_ways = [&](auto value, double radius) {
        const auto outcome = recover(value, radius, max_den);
        CHECK(recover_array(std::vector(9, value), radius, max_den)[8].candidate() == outcome.candidate());
        CHECK(recover_array(std::array{value}, std::array{radius}, max_den).worst == outcome.status());
        if (const auto fraction = outcome.candidate()) {
            found << *fraction;
        }
        return outcome.status();
    };
    return call == "float" ? both_ways(static_cast<float>(x), std::strtod(error, nullptr))
                           : both_ways(x, std::strtod(error, nullptr));
}

void case_files(const char *directory) {
    for (const char *name : {"edges", "reported", "spellings", "real"}) {
        for (cases_open(directory, name); cases_next() != 0;) {
            std::ostringstream found;
            const char *expected = cases_field("fraction");
            const Status status = status_of([&] { return answer_case(found); });
            CHECK_ABOUT(status == static_cast<Status>(cases_status()) &&
                            found.str() == (expected == nullptr ? "" : expected),
                        cases_line());
        }
    }
    for (cases_open(directory, "vectors"); cases_next() != 0;) {
        std::vector<double> x;
        Words num;
        for (std::size_t i = 0; cases_item("x", i) != nullptr; i++) {
            x.push_back(std::stod(cases_item("x", i)));
            num.push_back(std::stoll(cases_item("num", i)));
        }
        const auto outcome =
            recover_vector(x, std::stod(cases_field("error")), std::stoll(cases_field("max_den")));
        CHECK_ABOUT(outcome ? outcome.value().num == num : std::string_view(cases_field("enough")) == "false",
                    cases_line());
    }
}

void values() {
    const auto ambiguous = recover("0.33", Known::max_den(100));
    CHECK(!ambiguous && thrown_by([&] { return ambiguous.value(); }) == Status::ambiguous);
    CHECK(recover_text("-0.810651", "170").value().first == "-137" && !recover_text("0.33", "100"));
    CHECK(!recover_text("0.810651", "9").candidate());
    const auto fit = ambiguous.candidate();
    CHECK(fit && fit->second == Number("9/28") && fit->unique_up_to == Number(27) && fit->digits_needed == 5);
    CHECK(!recover(1.0 / 3) && recover(1.0 / 3).value().fraction == (Fraction{1, 3}));
    CHECK(recover(Interval::between(1, 2, Ends::lower_open), Known::bounds(9, 2)).value().fraction == 2);
    CHECK(recover(Interval::ball("0.42", 0.005), Known::den_divides(60)).value().fraction == "5/12");
    CHECK(recover({"0.33333333333333331", Form::printed_double}).value().fraction == "1/3");
    CHECK(recover(0.25L, Known::max_den(9)).value().fraction == 0.25 &&
          Number(UINT64_MAX).str() == "18446744073709551615");
    CHECK(tolerance(170, Rule::zhang_feng) == 1.0118262249168278e-07 && !error_budget(100000000, 1));
    CHECK(recover_vector(std::array<Interval, 2>{"0.2500", "-0.1667"}, Known::max_den(20)).value()[1] ==
          "-1/6");
    CHECK(recover_factors("4x^2-1", {"x-0.49", "x+0.51"}).value().factors[1] == "x + 1/2");
    CHECK(thrown_by([] { return recover_factors(std::string_view("x\0y", 3), {}); }) == Status::parse);
    CHECK(thrown_by([] { return recover_array(std::array{0.5}, std::vector<double>{}, 9); }) ==
          Status::invalid);
    CHECK(thrown_by([] { return Matrix(2, 2, Words{1, 2, 3}); }) == Status::invalid);
    CHECK(thrown_by([] { return Matrix::csr(Words{0, 9}, Words{0}, Words{1}); }) == Status::invalid);
}

struct Mine {};

template <class Body> bool throws_mine(Body body) {
    try {
        static_cast<void>(body());
    } catch (const Mine &) {
        return true;
    }
    return false;
}

void callbacks() {
    const auto third = [](std::int64_t) {
        std::vector<Interval> intervals;
        intervals.emplace_back(1.0 / 3);
        return intervals;
    };
    CHECK(refine(1, third, Known::nothing(), [](const Vector &x) { return x.den == 3; }).value()[0] == "1/3");
    CHECK(throws_mine([] { return refine(1, [](std::int64_t) -> std::vector<Interval> { throw Mine(); }); }));
    CHECK(throws_mine(
        [&] { return refine(1, third, Known::nothing(), [](const Vector &) -> bool { throw Mine(); }); }));
    CHECK(thrown_by([&] { return refine(2, third); }) == Status::callback);

    const Matrix a = Matrix::csr(Words{0, 1, 2}, Words{0, 1}, Words{3, 4});
    const Matrix b(2, 1, std::array<Number, 2>{"1/2", 1});
    const auto rough = [](double *x, std::size_t n) {
        std::for_each(x, x + n, [](double &entry) { entry /= 3.5; });
    };
    CHECK(solve(a, b).value().den == 12 && solve(a, b, rough).value()[0] == "1/6");
    CHECK(throws_mine([&] { return solve(a, b, [](double *, std::size_t) { throw Mine(); }); }));
    CHECK(throws_mine([&] { return solve(a, b, {}, [](double) { throw Mine(); }); }));
    CHECK(thrown_by([&] { return solve(Matrix(2, 2, Words{1, 2, 2, 4}), b); }) == Status::singular);
}

void proofs() {
    CHECK(guess(Values(1.0 / 3 + 1e-9).error(1e-8), Options().chance(1e-4)).text() == "1/3");
    CHECK(guess(Values(1.0 / 3 + 1e-13).error(0)).status() == Status::ambiguous);
    CHECK(prove("x^3 + 2 >= 3*x", {"x >= 0"}).holds());
    const Proof refuted = prove("x^2 > 0");
    CHECK(!refuted.holds() && refuted.field("counterexample").parts().at(0).name() == "x");
    CHECK(thrown_by([] { return prove("f(x) > 0"); }) == Status::parse);
    const Proof cleared = prove("x + 1/x >= 2", {"x > 0"});
    CHECK(cleared.holds() && !cleared.steps().empty() && refuted.steps().empty());
    CHECK(!cleared.steps().back().field("squares").parts().empty() &&
          printed(cleared) == cleared.field("text").text());
    CHECK(root({"z^2 + 3"}, {{"z", {0.1, 1.7}}}).field("polynomial").texts() == Texts({"3", "0", "1"}));
    CHECK(thrown_by([] {
              return root({"x = 1", "x = 2"}, {{"x", 1}}).field("polynomial");
          }) == Status::undecided);
    const Matrix a = Matrix::dense(3, 4, std::vector<int>{1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1});
    const Matrix b = Matrix::dense(3, 1, std::vector<int>{1, 4, 4});
    const Answer block = semidefinite(a, b, {2}, {1, 2.0000001, 2.0000001, 4}).field("blocks").parts().at(0);
    CHECK(block.texts() == Texts({"1", "2", "2", "4"}) && block.shape() == std::vector<std::size_t>({2, 2}));
}

void searches_and_matrices() {
    const std::array<std::array<double, 2>, 2> rows{{{0.1 + 0.2, 1.0 / 3}, {0.6, 2.0 / 3}}};
    const Answer meant = guess(rows);
    CHECK(meant.status() == Status::likely && meant.texts() == Texts({"3/10", "1/3", "3/5", "2/3"}));
    CHECK(meant.evidence()[0].log10_chance < -6 && rank(Matrix::dense(2, 2, meant.values())) == 1);
    CHECK(guess(std::complex<float>(0.25F, 1.0F / 3)).values()[1] == "1/3");
    CHECK(thrown_by([] { return guess("0.3333").values(); }) == Status::ambiguous);
    CHECK(guess(0.3333).details(0).texts()[1] == "3333/10000");
    CHECK(guess({0.6, 0.8}, Options().up_to_scale()).texts() == Texts({"3", "4"}));
    CHECK(guess("0.81065", Options().check([](const Vector &x) { return x.den == 169; }))
              .evidence()[0]
              .checked);
    CHECK(thrown_by([] {
              return guess(0.5, Options().check([](const Vector &) -> bool { throw Error(Status::limit); }));
          }) == Status::limit);
    CHECK(identify(0.7745966692414834).texts(Notation::latex)[0] == "\\frac{\\sqrt{15}}{5}");

    const Values root = Values::on_demand(1, [](std::int64_t) {
        std::vector<Interval> one;
        one.emplace_back("1.41421356237309504880168872420969807857");
        return one;
    });
    CHECK(minpoly(root, {4, 100}).status() == Status::ok && minpoly(root).texts() == Texts({"-2", "0", "1"}));
    CHECK(relations(std::vector<std::complex<double>>{{0.1, 0.7}, {0.3, 2.1}}).texts() == Texts({"3", "-1"}));
    CHECK(relations({0.6931471805599453, 2.0794415416798357}).values()[0] == 3 &&
          search_digits(5, 1000) == 26);

    const Matrix a = Matrix::sparse(2, 2, Texts{"0.5", "4"}, {0, 1}, {1, 0});
    const Matrix b = Matrix::dense(2, 1, Words{1, 1});
    CHECK(det(a) == -2 && inverse(a).texts() == Texts({"0", "1/4", "2", "0"}) && nullspace(a).size() == 0);
    CHECK(solutions(a, b).texts() == Texts({"1/4", "2"}) && solve_rows(a, b, {1}).values()[0] == 2);
    const Options cancelled;
    cancelled.cancel();
    CHECK(thrown_by([&] { return cancelled.run([&] { return solve(a, b); }); }) == Status::callback &&
          solve(a, b));
    CHECK(compare("0.3333", 99, "1/3", {}).value() == 0 &&
          explain(0.1 + 0.2, Known::max_den(99)).find("3/10") != std::string::npos);
}

void numbers() {
    CHECK(Number("1/3") < Number("1/2") && Number(-2) <= -2 && Number("1e400") > 1e308 &&
          !(Number(1) >= "3/2"));
    CHECK(Number("1/3") > 1.0 / 3 && static_cast<double>(Number("1/3")) == 1.0 / 3);
    CHECK(static_cast<double>(Number("1e400") / "3e400") == 1.0 / 3);
    CHECK(Number(1) < "1.0000000000000000000000000000000001" && Number("2/4") == "1/2");
}

void uncertain_answers() {
    const Answer doubtful = guess(0.3333);
    CHECK(doubtful.texts() == Texts({""}) && printed(doubtful).find("1/3") == std::string::npos);
    CHECK(thrown_by([&] { return doubtful.text(); }) == Status::ambiguous);
    CHECK(thrown_by([&] { return doubtful.doubles(); }) == Status::ambiguous);
    CHECK(thrown_by([&] { return Matrix(doubtful); }) == Status::ambiguous);
    CHECK(doubtful.candidate(0) == "1/3" && doubtful.candidates().text() == "1/3");
    const std::vector<std::vector<double>> wide(2, {0.5, 0.25, 0.125});
    const std::vector<std::vector<double>> tall(3, {1e-9, 1e-9});
    CHECK(thrown_by([&] { return Values(wide).error(tall); }) == Status::invalid);
    // The double is 2^31 from its neighbours, whatever precision was asked for.
    const auto ignores_bits = [](std::int64_t) {
        std::vector<Interval> one;
        one.emplace_back(1.5511210043330986e25);
        return one;
    };
    CHECK(!refine(1, ignores_bits, Known::max_den(1)));
    CHECK(recover(0.1 + 0.2).value().fraction == "3/10" && recover("2.675").value().fraction == "107/40");
    const auto fit = recover(0.3333).candidate();
    CHECK(fit && fit->second == Number("3333/10000"));
    CHECK(minpoly(1.4142135623730954).texts() == Texts({"-2", "0", "1"}));
}

void floats_as_meant() {
    CHECK(rank(Matrix::dense(2, 2, {0.1, 0.7, 0.3, 2.1})) == 1);
    CHECK(det(Matrix::dense(1, 1, 0.1F)) == "1/10");
    CHECK(thrown_by([] { return Matrix::dense(1, 1, 0.1 + 0.2); }) == Status::invalid);
    CHECK(det(Matrix::dense(1, 1, Values(0.1).bits())) == 0.1);
    CHECK(det(Matrix::dense(1, 1, Values(0.1L).bits())) != "1/10");
    const Matrix guessed(guess(std::vector<std::vector<double>>{{0.1 + 0.2, 0}, {1.0 / 3, 1}}));
    CHECK(printed(inverse(guessed)) == "10/3 0\n-10/9 1" && inverse(guessed).doubles()[0] == 10.0 / 3);
}

void algebra() {
    const Matrix fibonacci = Matrix::dense(2, 2, {1, 1, 1, 0});
    CHECK(charpoly(fibonacci).texts() == Texts({"-1", "-1", "1"}));
    const Answer golden = eigen(fibonacci).parts().at(1);
    CHECK(std::abs(golden.complex() - (1 + std::sqrt(5.0)) / 2) < 1e-15 &&
          golden.field("multiplicity").text() == "1");
    const std::vector<Answer> vector = golden.field("vectors").parts().at(0).parts();
    CHECK(std::abs(vector.at(0).complex() / vector.at(1).complex() - golden.complex()) < 1e-15);
    CHECK(golden.details().field("polynomial").texts() == Texts({"-1", "-1", "1"}));
    const Answer factored = factor("2*(x - y)^2");
    const Answer repeated = factored.field("factors").parts().at(0);
    CHECK(factored.field("constant").text() == "2" && repeated.field("factor").text() == "x - y");
    CHECK(repeated.field("multiplicity").values()[0] == 2);
    CHECK(recover_factors("x^2 - 2", {"x - 1.414", "x + 1.414"}).value().factors == Texts({"x^2 - 2"}));
    CHECK(thrown_by([] { return recover_factors("x^2 - 1", {"x - 1"}).value(); }) == Status::undecided);
    CHECK(resultant("t^2 - 2", "x - t", "t").text() == "x**2 - 2");
    CHECK(det({{"x", "1"}, {"1", "x"}}).text() == "x**2 - 1");
    CHECK(thrown_by([] { return det({{"x", "1"}, {"1", "x", "2"}}); }) == Status::invalid);
}

void programs() {
    const double infinity = std::numeric_limits<double>::infinity();
    const Matrix a = Matrix::sparse(2, 2, {0.1, 0.2, 3, 1}, {0, 0, 1, 1}, {0, 1, 0, 1});
    const Answer best = optimum(Program({-1, -1}, a).row_upper({0.4, 6}));
    CHECK(best.field("kind").text() == "optimal" && best.field("x").texts() == Texts({"8/5", "6/5"}));
    CHECK(best.field("value").text() == "-14/5" && best.field("duals").texts() == Texts({"-4", "-1/5"}));
    const Program started =
        Program({-1, -1}, a).row_upper({0.4, 6}).start({1.6, 1.2000001}).duals({-4, -0.2}).basis({0, 1});
    CHECK(printed(optimum(started)) == printed(best));
    CHECK(optimum(Program({1, 1}, a).row_lower(9).upper(1)).field("kind").text() == "infeasible");
    CHECK(optimum(Program({1, 1}, a).lower({0, -infinity})).field("ray").values()[1] < 0);
}

} // namespace

int main(int argc, char **argv) try {
    // This is a test by itself, because Valgrind rounds long double to double.
    if (argc == 2 && std::string(argv[1]) == "long-double") {
        CHECK(det(Matrix::dense(1, 1, 1.0L / 3)) == "1/3");
        return finish();
    }
    case_files(argc == 2 ? argv[1] : ".");
    values();
    callbacks();
    searches_and_matrices();
    numbers();
    uncertain_answers();
    floats_as_meant();
    proofs();
    programs();
    algebra();
    return finish();
} catch (const std::exception &error) {
    std::puts(error.what());
    return 1;
}

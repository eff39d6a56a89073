// Without arguments: the stationary distribution of a Markov chain, computed in doubles and made
// exact. With arguments: the verdict on one number.
#include <array>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <map>
#include <numeric>

#include <ratrec.hpp>

namespace {

constexpr const char *usage = "usage: demo [NUMBER [--max-den N] [--error E]]\n";

constexpr std::size_t states = 5;
constexpr std::int64_t tenths = 10;
using Chain = std::array<std::array<std::int64_t, states>, states>;

// Transition probabilities in tenths. Each is at least a tenth.
constexpr Chain chain{{{5, 2, 1, 1, 1}, {1, 3, 4, 1, 1}, {2, 1, 2, 4, 1}, {1, 1, 3, 2, 3}, {3, 1, 1, 1, 4}}};

// By the Markov chain tree theorem the common denominator divides a sum over rooted trees, which
// is at most this: for each root, the product of the other states' ways out.
std::int64_t denominator_bound() {
    std::int64_t bound = 0;
    for (std::size_t root = 0; root < states; root++) {
        std::int64_t trees = 1;
        for (std::size_t i = 0; i < states; i++) {
            trees *= i == root ? 1 : tenths - chain[i][i];
        }
        bound += trees;
    }
    return bound;
}

// Every step at least halves the distance to the answer, since half of each row is uniform.
std::array<double, states> iterate_to(double error) {
    std::array<double, states> x{1};
    // The distance starts below 2, and half of the error is left for rounding.
    for (int step = 0; std::ldexp(2, -step) > error / 2; step++) {
        std::array<double, states> next{};
        for (std::size_t i = 0; i < states; i++) {
            for (std::size_t j = 0; j < states; j++) {
                next[j] += x[i] * static_cast<double>(chain[i][j]) / tenths;
            }
        }
        x = next;
    }
    return x;
}

bool is_stationary(const std::vector<ratrec::Fraction> &x) {
    std::int64_t den = 1;
    for (const ratrec::Fraction entry : x) {
        den = std::lcm(den, entry.den);
    }
    const auto scaled = [&](std::size_t i) { return x[i].num * (den / x[i].den); };
    std::int64_t total = 0;
    bool balanced = true;
    for (std::size_t j = 0; j < states; j++) {
        std::int64_t inflow = 0;
        for (std::size_t i = 0; i < states; i++) {
            inflow += scaled(i) * chain[i][j];
        }
        balanced = balanced && inflow == tenths * scaled(j);
        total += scaled(j);
    }
    return balanced && total == den;
}

int markov_chain() {
    const std::int64_t max_den = denominator_bound();
    const double error = ratrec::error_budget(max_den, 1.0).value_or(0);
    std::cout << "A Markov chain with " << states << " states has denominators of at most " << max_den
              << ".\n"
              << "So its stationary distribution needs an error of at most " << std::setprecision(3) << error
              << ".\n\n";

    const auto computed = iterate_to(error);
    const ratrec::Array recovered = ratrec::recover_array(computed, error, max_den);
    std::vector<ratrec::Fraction> exact;
    for (std::size_t i = 0; i < states; i++) {
        exact.push_back(recovered[i].value());
        std::cout << "  " << std::fixed << std::setprecision(15) << computed[i] << "  is  " << exact[i]
                  << '\n';
    }
    const bool holds = is_stationary(exact);
    std::cout << "\nChecked in integers: x P = x and the entries sum to 1: " << (holds ? "yes" : "NO")
              << '\n';
    return holds ? 0 : 1;
}

void explain(ratrec::Status status, const ratrec::Fit &fit) {
    std::cout << fit.fraction.numerator() << '/' << fit.fraction.denominator() << '\n';
    if (status == ratrec::Status::ok) {
        std::cout << "unique: no other fraction fits";
        if (fit.unique_up_to) {
            std::cout << ", even with a denominator up to " << *fit.unique_up_to;
        }
        std::cout << '\n';
    } else if (status == ratrec::Status::likely) {
        std::cout << "likely, but not proved without --max-den\n";
    } else {
        std::cout << "ambiguous";
        if (fit.second) {
            std::cout << ": " << *fit.second << " fits too";
        }
        if (fit.digits_needed > 0) {
            std::cout << "; " << fit.digits_needed << " decimal places would settle it";
        }
        std::cout << '\n';
    }
    std::cout << "a random real has so simple a fit with probability 10^" << std::fixed
              << std::setprecision(1) << fit.log10_chance << '\n';
}

// The arguments by option, with the number under "". Nothing if they do not follow the usage.
std::optional<std::map<std::string, std::string>> parse(const std::vector<std::string> &arguments) {
    std::map<std::string, std::string> values;
    for (std::size_t i = 0; i < arguments.size(); i++) {
        const std::string &word = arguments[i];
        const std::string name = word.rfind("--", 0) == 0 ? word.substr(0, word.find('=')) : "";
        const bool takes_next = name == word && !name.empty();
        if ((!name.empty() && name != "--max-den" && name != "--error") ||
            (takes_next && i + 1 == arguments.size())) {
            return std::nullopt;
        }
        if (!values
                 .emplace(name, takes_next ? arguments[++i] : word.substr(name.empty() ? 0 : name.size() + 1))
                 .second) {
            return std::nullopt;
        }
    }
    return values.count("") == 0 ? std::nullopt : std::optional(values);
}

ratrec::Number option(const std::string &name, const std::string &text) {
    try {
        return text;
    } catch (const ratrec::Error &error) {
        throw ratrec::Error(error.status(), name + ": " + error.what());
    }
}

int one_number(const std::map<std::string, std::string> &values) {
    ratrec::Interval interval(values.at(""));
    auto known = ratrec::Known::nothing();
    for (const auto &[name, text] : values) {
        if (name == "--error") {
            interval.widen(option(name, text));
        } else if (name == "--max-den") {
            known = ratrec::Known::max_den(option(name, text));
        }
    }
    const bool has_options = values.size() > 1;
    const auto outcome = has_options ? ratrec::recover(interval, known) : ratrec::recover(values.at(""));
    if (const auto fit = outcome.candidate()) {
        explain(outcome.status(), *fit);
    } else {
        std::cout << ratrec::message(outcome.status()) << '\n';
    }
    return 0;
}

} // namespace

int main(int argc, char **argv) {
    try {
        const std::vector<std::string> arguments(argv + 1, argv + argc);
        if (arguments.empty()) {
            std::cout << "Proved: " << ratrec::prove("x^4 + 3 >= 4*x").str() << "\n\n";
            return markov_chain();
        }
        if (arguments[0] == "--help" || arguments[0] == "-h") {
            std::cout << usage;
            return 0;
        }
        if (const auto values = parse(arguments)) {
            return one_number(*values);
        }
        std::cerr << usage;
    } catch (const std::exception &error) {
        std::cerr << "demo: " << error.what() << '\n';
    }
    return 2;
}

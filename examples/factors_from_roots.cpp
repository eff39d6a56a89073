// Factors an integer polynomial from its numerically computed roots.
#include <complex>
#include <iomanip>
#include <iostream>
#include <set>
#include <sstream>

#include <ratrec.hpp>

namespace {

using Complex = std::complex<double>;

// The iteration of Durand and Kerner. The coefficients come highest first.
std::vector<Complex> roots_of(const std::vector<double> &coefficients) {
    std::vector<Complex> roots(coefficients.size() - 1);
    for (std::size_t i = 0; i < roots.size(); i++) {
        roots[i] = std::pow(Complex(0.4, 0.9), static_cast<double>(i));
    }
    for (int round = 0; round < 200; round++) {
        for (Complex &root : roots) {
            Complex step = 0;
            for (const double coefficient : coefficients) {
                step = step * root + coefficient / coefficients[0];
            }
            for (const Complex &other : roots) {
                step /= &other == &root ? 1 : root - other;
            }
            root -= step;
        }
    }
    return roots;
}

// A real root gives a linear factor, and a conjugate pair a quadratic one.
std::vector<std::string> real_factors(const std::vector<Complex> &roots) {
    std::vector<std::string> factors;
    for (const Complex root : roots) {
        std::ostringstream text;
        text << std::setprecision(17) << std::showpos;
        if (std::abs(root.imag()) < 1e-9) {
            text << "x " << -root.real();
        } else if (root.imag() > 0) {
            text << "x^2 " << -2 * root.real() << "x " << std::norm(root);
        } else {
            continue;
        }
        factors.push_back(text.str());
    }
    return factors;
}

} // namespace

int main() try {
    const std::vector<std::string> approximate =
        real_factors(roots_of({90, 189, -277, 312, -815, 317, -140}));
    const ratrec::Factors exact =
        ratrec::recover_factors("90x^6 + 189x^5 - 277x^4 + 312x^3 - 815x^2 + 317x - 140", approximate)
            .value();
    std::cout << exact.constant << '\n';
    for (std::size_t i = 0; i < approximate.size(); i++) {
        std::cout << exact.factors[i] << "    from    " << approximate[i] << '\n';
    }
    // The polynomial was made as (2x + 7)(3x - 4)(3x^2 + x + 5)(5x^2 - 2x + 1).
    const std::set<std::string> expected{"x + 7/2", "x - 4/3", "x^2 + 1/3*x + 5/3", "x^2 - 2/5*x + 1/5"};
    return exact.constant == 90 && expected == std::set(exact.factors.begin(), exact.factors.end()) ? 0 : 1;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}

// The resultant of two rational polynomials, from a floating-point determinant.
#include <cmath>
#include <iomanip>
#include <iostream>
#include <limits>
#include <numeric>

#include <ratrec.hpp>

namespace {

using Rows = std::vector<std::vector<double>>;

Rows sylvester(const std::vector<double> &f, const std::vector<double> &g) {
    Rows rows;
    for (const auto &[own, other] : {std::pair(f, g), std::pair(g, f)}) {
        for (std::size_t shift = 0; shift + 1 < other.size(); shift++) {
            rows.emplace_back(shift, 0.0).insert(rows.back().end(), own.begin(), own.end());
            rows.back().resize(f.size() + g.size() - 2);
        }
    }
    return rows;
}

double determinant(Rows rows) {
    double product = 1;
    for (std::size_t j = 0; j < rows.size(); j++) {
        for (std::size_t i = j + 1; i < rows.size(); i++) {
            if (std::abs(rows[i][j]) > std::abs(rows[j][j])) {
                rows[i].swap(rows[j]);
                product = -product;
            }
        }
        product *= rows[j][j];
        for (std::size_t i = j + 1; i < rows.size(); i++) {
            const double multiple = rows[i][j] / rows[j][j];
            for (std::size_t k = j; k < rows.size(); k++) {
                rows[i][k] -= multiple * rows[j][k];
            }
        }
    }
    return product;
}

// Each row is perturbed by about n^2 roundings, and Hadamard's bound limits the effect.
double determinant_error(const Rows &rows) {
    double bound = std::pow(static_cast<double>(rows.size()), 3) * std::numeric_limits<double>::epsilon();
    for (const auto &row : rows) {
        bound *= std::sqrt(std::inner_product(row.begin(), row.end(), row.begin(), 0.0));
    }
    return bound;
}

} // namespace

int main() try {
    // f = (x - 1/2)(x + 2/3) and g = x^3 - 3/5 x + 2/7.
    const Rows matrix = sylvester({1, 1.0 / 6, -1.0 / 3}, {1, 0, -3.0 / 5, 2.0 / 7});
    const double computed = determinant(matrix);

    // Three rows have the denominator 6 and two have 35, so the resultant's divides their product.
    const auto known = ratrec::Known::den_divides(6 * 6 * 6 * 35 * 35);
    const ratrec::Number resultant =
        ratrec::recover({computed, determinant_error(matrix)}, known).value().fraction;
    std::cout << std::setprecision(17) << computed << " is " << resultant << '\n';

    // Independently: the resultant is the product of g at the roots of f.
    const auto g = [](std::int64_t p, std::int64_t q) {
        return ratrec::Fraction{35 * p * p * p - 21 * p * q * q + 10 * q * q * q, 35 * q * q * q};
    };
    return resultant == ratrec::Fraction{g(1, 2).num * g(-2, 3).num, g(1, 2).den * g(-2, 3).den} ? 0 : 1;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}

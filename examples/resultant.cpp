// Where a circle meets a cubic curve: a resultant eliminates y, and its factors hold the values of x.
#include <iostream>
#include <string>
#include <vector>

#include <ratrec.hpp>

int main() try {
    const std::string circle = "x^2 + y^2 - 1";
    const std::string cubic = "y^2 - x^3 - 1";
    const std::string in_x = ratrec::resultant(circle, cubic, "y").text();
    std::cout << "The resultant is " << in_x << '\n';

    std::vector<std::string> factors;
    const ratrec::Answer product = ratrec::factor(in_x);
    const ratrec::Answer listed = product.field("factors");
    for (const ratrec::Answer &factor : listed.parts()) {
        factors.push_back(factor.field("factor").text());
        std::cout << factors.back() << " = 0, " << factor.field("multiplicity").text() << " times\n";
    }

    // Subtracting the equations leaves x^3 + x^2, so the curves meet where x is 0 or -1.
    return factors == std::vector<std::string>{"x", "x + 1"} ? 0 : 1;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}

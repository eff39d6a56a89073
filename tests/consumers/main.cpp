#include <iostream>

#include <ratrec.hpp>

int main() try {
    std::cout << ratrec::recover("0.810651", ratrec::Known::max_den(170)).value().fraction << '\n';
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}

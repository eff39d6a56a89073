/* Fortran cannot set a locale, but a host program in another language may have. */
#include <locale.h>
#include <stddef.h>

int set_comma_locale(void) {
    return setlocale(LC_ALL, "de_DE") != NULL && *localeconv()->decimal_point == ',';
}

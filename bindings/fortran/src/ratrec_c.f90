!> Generated from ratrec.h. To update: RATREC_UPDATE=1 cargo test --test header
module ratrec_c
  use, intrinsic :: iso_c_binding, only: c_char, c_double, c_float, c_funptr, c_int32_t, c_int64_t, c_ptr, c_size_t
  implicit none
  public

  integer, parameter :: RR_RULE_UNIQUE = 0
  integer, parameter :: RR_RULE_ZHANG_FENG = 1
  integer, parameter :: RR_PART_FRACTION = 0
  integer, parameter :: RR_PART_NUMERATOR = 1
  integer, parameter :: RR_PART_DENOMINATOR = 2
  integer, parameter :: RR_FORM_DIGITS = 0
  integer, parameter :: RR_FORM_PRINTED_F64 = 1
  integer, parameter :: RR_FORM_PRINTED_F32 = 2
  integer, parameter :: RR_ENDS_CLOSED = 0
  integer, parameter :: RR_ENDS_LOWER_OPEN = 1
  integer, parameter :: RR_ENDS_UPPER_OPEN = 2
  integer, parameter :: RR_ENDS_OPEN = 3
  integer, parameter :: RR_OPTION_CHANCE = 0
  integer, parameter :: RR_OPTION_EFFORT = 1
  integer, parameter :: RR_OPTION_THREADS = 2
  integer, parameter :: RR_OPTION_UP_TO_SCALE = 3
  integer, parameter :: RR_NOTATION_SYMPY = 0
  integer, parameter :: RR_NOTATION_LATEX = 1
  integer, parameter :: RR_NOTATION_JULIA = 2
  integer, parameter :: RR_NOTATION_GP = 3
  integer, parameter :: RR_NOTATION_C = 4
  integer, parameter :: RR_NOTATION_FORTRAN = 5
  integer, parameter :: RR_NOTATION_HEX = 6
  integer, parameter :: RR_FLAG_AS_TYPED = 1
  integer, parameter :: RR_FLAG_CHECKED = 2
  integer, parameter :: RR_FLAG_OUTLIER = 4
  integer, parameter :: RR_KIND_EXACT = 0
  integer, parameter :: RR_KIND_WHOLE = 1
  integer, parameter :: RR_KIND_INDEX = 2
  integer, parameter :: RR_KIND_MEASURE = 3
  integer, parameter :: RR_KIND_FLAG = 4
  integer, parameter :: RR_KIND_TEXT = 5
  integer, parameter :: RR_KIND_LIST = 6
  integer, parameter :: RR_KIND_RECORD = 7
  integer, parameter :: RR_KIND_MAP = 8
  integer, parameter :: RR_KIND_LATER = 9
  integer, parameter :: RR_KIND_ALGEBRAIC = 10
  integer, parameter :: RR_OK = 0
  integer, parameter :: RR_AMBIGUOUS = 1
  integer, parameter :: RR_NO_FRACTION = 2
  integer, parameter :: RR_UNDECIDED = 3
  integer, parameter :: RR_LIKELY = 4
  integer, parameter :: RR_INVALID = -1
  integer, parameter :: RR_PARSE = -2
  integer, parameter :: RR_LIMIT = -3
  integer, parameter :: RR_OVERFLOW = -4
  integer, parameter :: RR_SINGULAR = -5
  integer, parameter :: RR_CALLBACK = -6
  integer, parameter :: RR_INTERNAL = -7
  integer, parameter :: RR_NO_MEMORY = -8

  interface
    type(c_ptr) function c_status_message(status) bind(c, name="rr_status_message")
      import :: c_int32_t, c_ptr
      implicit none
      integer(c_int32_t), value :: status
    end function c_status_message
    type(c_ptr) function c_version() bind(c, name="rr_version")
      import :: c_ptr
      implicit none
    end function c_version
    type(c_ptr) function c_text_data(text) bind(c, name="rr_text_data")
      import :: c_ptr
      implicit none
      type(c_ptr), value :: text
    end function c_text_data
    integer(c_size_t) function c_text_len(text) bind(c, name="rr_text_len")
      import :: c_ptr, c_size_t
      implicit none
      type(c_ptr), value :: text
    end function c_text_len
    subroutine c_text_free(text) bind(c, name="rr_text_free")
      import :: c_ptr
      implicit none
      type(c_ptr), value :: text
    end subroutine c_text_free
    integer(c_int32_t) function c_tolerance(max_den, rule, error) bind(c, name="rr_tolerance")
      import :: c_double, c_int32_t, c_int64_t
      implicit none
      integer(c_int32_t), value :: rule
      integer(c_int64_t), value :: max_den
      real(c_double), intent(out) :: error
    end function c_tolerance
    integer(c_int32_t) function c_tolerance_str(max_den, rule, reciprocal, why) bind(c, name="rr_tolerance_str")
      import :: c_char, c_int32_t, c_ptr
      implicit none
      character(kind=c_char), intent(in) :: max_den(*)
      integer(c_int32_t), value :: rule
      type(c_ptr), intent(out) :: reciprocal, why
    end function c_tolerance_str
    integer(c_int32_t) function c_tolerance_k_str(max_den, k, reciprocal, why) bind(c, name="rr_tolerance_k_str")
      import :: c_char, c_int32_t, c_ptr
      implicit none
      character(kind=c_char), intent(in) :: max_den(*), k(*)
      type(c_ptr), intent(out) :: reciprocal, why
    end function c_tolerance_k_str
    integer(c_int32_t) function c_precision_str(max_den, digits, bits, why) bind(c, name="rr_precision_str")
      import :: c_char, c_int32_t, c_int64_t, c_ptr
      implicit none
      character(kind=c_char), intent(in) :: max_den(*)
      integer(c_int64_t), intent(out) :: digits, bits
      type(c_ptr), intent(out) :: why
    end function c_precision_str
    integer(c_int32_t) function c_error_budget(max_den, max_abs, error) bind(c, name="rr_error_budget")
      import :: c_double, c_int32_t, c_int64_t
      implicit none
      integer(c_int64_t), value :: max_den
      real(c_double), intent(out) :: error
      real(c_double), value :: max_abs
    end function c_error_budget
    integer(c_int32_t) function c_recover(x, error, max_den, num, den) bind(c, name="rr_recover")
      import :: c_double, c_int32_t, c_int64_t, c_ptr
      implicit none
      integer(c_int64_t), value :: max_den
      real(c_double), value :: x, error
      type(c_ptr), intent(out) :: num, den
    end function c_recover
    integer(c_int32_t) function c_recover_i64(x, error, max_den, num, den) bind(c, name="rr_recover_i64")
      import :: c_double, c_int32_t, c_int64_t
      implicit none
      integer(c_int64_t), intent(out) :: num, den
      integer(c_int64_t), value :: max_den
      real(c_double), value :: x, error
    end function c_recover_i64
    integer(c_int32_t) function c_recover_i64_f32(x, error, max_den, num, den) bind(c, name="rr_recover_i64_f32")
      import :: c_double, c_float, c_int32_t, c_int64_t
      implicit none
      integer(c_int64_t), intent(out) :: num, den
      integer(c_int64_t), value :: max_den
      real(c_double), value :: error
      real(c_float), value :: x
    end function c_recover_i64_f32
    integer(c_int32_t) function c_recover_array(n, x, error, max_den, num, den, status) bind(c, name="rr_recover_array")
      import :: c_double, c_int32_t, c_int64_t, c_size_t
      implicit none
      integer(c_int32_t), intent(inout) :: status(*)
      integer(c_int64_t), intent(inout) :: num(*), den(*)
      integer(c_int64_t), value :: max_den
      integer(c_size_t), value :: n
      real(c_double), intent(in) :: x(*)
      real(c_double), value :: error
    end function c_recover_array
    integer(c_int32_t) function c_recover_array_errors(n, x, errors, max_den, num, den, status) &
        bind(c, name="rr_recover_array_errors")
      import :: c_double, c_int32_t, c_int64_t, c_size_t
      implicit none
      integer(c_int32_t), intent(inout) :: status(*)
      integer(c_int64_t), intent(inout) :: num(*), den(*)
      integer(c_int64_t), value :: max_den
      integer(c_size_t), value :: n
      real(c_double), intent(in) :: x(*), errors(*)
    end function c_recover_array_errors
    integer(c_int32_t) function c_recover_array_f32(n, x, error, max_den, num, den, status) bind(c, name="rr_recover_array_f32")
      import :: c_double, c_float, c_int32_t, c_int64_t, c_size_t
      implicit none
      integer(c_int32_t), intent(inout) :: status(*)
      integer(c_int64_t), intent(inout) :: num(*), den(*)
      integer(c_int64_t), value :: max_den
      integer(c_size_t), value :: n
      real(c_double), value :: error
      real(c_float), intent(in) :: x(*)
    end function c_recover_array_f32
    integer(c_int32_t) function c_recover_array_errors_f32(n, x, errors, max_den, num, den, status) &
        bind(c, name="rr_recover_array_errors_f32")
      import :: c_double, c_float, c_int32_t, c_int64_t, c_size_t
      implicit none
      integer(c_int32_t), intent(inout) :: status(*)
      integer(c_int64_t), intent(inout) :: num(*), den(*)
      integer(c_int64_t), value :: max_den
      integer(c_size_t), value :: n
      real(c_double), intent(in) :: errors(*)
      real(c_float), intent(in) :: x(*)
    end function c_recover_array_errors_f32
    integer(c_int32_t) function c_nearest_i64(x, max_den, num, den) bind(c, name="rr_nearest_i64")
      import :: c_double, c_int32_t, c_int64_t
      implicit none
      integer(c_int64_t), intent(out) :: num, den
      integer(c_int64_t), value :: max_den
      real(c_double), value :: x
    end function c_nearest_i64
    integer(c_int32_t) function c_recover_str(x, error, max_den, num, den, why) bind(c, name="rr_recover_str")
      import :: c_char, c_int32_t, c_ptr
      implicit none
      character(kind=c_char), intent(in) :: x(*), error(*), max_den(*)
      type(c_ptr), intent(out) :: num, den, why
    end function c_recover_str
    integer(c_int32_t) function c_expand_str(x, k, terms, num, den, why) bind(c, name="rr_expand_str")
      import :: c_char, c_int32_t, c_ptr
      implicit none
      character(kind=c_char), intent(in) :: x(*), k(*)
      type(c_ptr), intent(out) :: terms, num, den, why
    end function c_expand_str
    integer(c_int32_t) function c_convergent_str(x, index, num, den, why) bind(c, name="rr_convergent_str")
      import :: c_char, c_int32_t, c_int64_t, c_ptr
      implicit none
      character(kind=c_char), intent(in) :: x(*)
      integer(c_int64_t), value :: index
      type(c_ptr), intent(out) :: num, den, why
    end function c_convergent_str
    integer(c_int32_t) function c_number_from_text(text, len, max_digits, number, why) bind(c, name="rr_number_from_text")
      import :: c_char, c_int32_t, c_int64_t, c_ptr, c_size_t
      implicit none
      character(kind=c_char), intent(in) :: text(*)
      integer(c_int64_t), value :: max_digits
      integer(c_size_t), value :: len
      type(c_ptr), intent(out) :: number, why
    end function c_number_from_text
    integer(c_int32_t) function c_number_from_i64(num, den, number, why) bind(c, name="rr_number_from_i64")
      import :: c_int32_t, c_int64_t, c_ptr
      implicit none
      integer(c_int64_t), value :: num, den
      type(c_ptr), intent(out) :: number, why
    end function c_number_from_i64
    integer(c_int32_t) function c_number_from_f64(x, number, why) bind(c, name="rr_number_from_f64")
      import :: c_double, c_int32_t, c_ptr
      implicit none
      real(c_double), value :: x
      type(c_ptr), intent(out) :: number, why
    end function c_number_from_f64
    integer(c_int32_t) function c_number_from_limbs(sign, limbs, count, exponent, number, why) bind(c, name="rr_number_from_limbs")
      import :: c_int32_t, c_int64_t, c_ptr, c_size_t
      implicit none
      integer(c_int32_t), value :: sign
      integer(c_int64_t), intent(in) :: limbs(*)
      integer(c_int64_t), value :: exponent
      integer(c_size_t), value :: count
      type(c_ptr), intent(out) :: number, why
    end function c_number_from_limbs
    integer(c_int32_t) function c_number_from_quotient(num, den, number, why) bind(c, name="rr_number_from_quotient")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), intent(out) :: number, why
      type(c_ptr), value :: num, den
    end function c_number_from_quotient
    integer(c_int32_t) function c_number_to_i64(number, num, den) bind(c, name="rr_number_to_i64")
      import :: c_int32_t, c_int64_t, c_ptr
      implicit none
      integer(c_int64_t), intent(out) :: num, den
      type(c_ptr), value :: number
    end function c_number_to_i64
    integer(c_int32_t) function c_number_to_f64(number, x) bind(c, name="rr_number_to_f64")
      import :: c_double, c_int32_t, c_ptr
      implicit none
      real(c_double), intent(out) :: x
      type(c_ptr), value :: number
    end function c_number_to_f64
    integer(c_int32_t) function c_number_to_text(number, part, text) bind(c, name="rr_number_to_text")
      import :: c_int32_t, c_ptr
      implicit none
      integer(c_int32_t), value :: part
      type(c_ptr), intent(out) :: text
      type(c_ptr), value :: number
    end function c_number_to_text
    integer(c_int32_t) function c_number_to_buffer(number, part, buffer, size, len) bind(c, name="rr_number_to_buffer")
      import :: c_char, c_int32_t, c_ptr, c_size_t
      implicit none
      character(kind=c_char), intent(inout) :: buffer(*)
      integer(c_int32_t), value :: part
      integer(c_size_t), intent(out) :: len
      integer(c_size_t), value :: size
      type(c_ptr), value :: number
    end function c_number_to_buffer
    integer(c_int32_t) function c_number_to_limbs(number, part, limbs, capacity, count, sign) bind(c, name="rr_number_to_limbs")
      import :: c_int32_t, c_int64_t, c_ptr, c_size_t
      implicit none
      integer(c_int32_t), intent(out) :: sign
      integer(c_int32_t), value :: part
      integer(c_int64_t), intent(inout) :: limbs(*)
      integer(c_size_t), intent(out) :: count
      integer(c_size_t), value :: capacity
      type(c_ptr), value :: number
    end function c_number_to_limbs
    subroutine c_number_free(number) bind(c, name="rr_number_free")
      import :: c_ptr
      implicit none
      type(c_ptr), value :: number
    end subroutine c_number_free
    integer(c_int32_t) function c_interval_from_f64(x, error, interval, why) bind(c, name="rr_interval_from_f64")
      import :: c_double, c_int32_t, c_ptr
      implicit none
      real(c_double), value :: x, error
      type(c_ptr), intent(out) :: interval, why
    end function c_interval_from_f64
    integer(c_int32_t) function c_interval_from_f32(x, error, interval, why) bind(c, name="rr_interval_from_f32")
      import :: c_double, c_float, c_int32_t, c_ptr
      implicit none
      real(c_double), value :: error
      real(c_float), value :: x
      type(c_ptr), intent(out) :: interval, why
    end function c_interval_from_f32
    integer(c_int32_t) function c_interval_from_text(text, len, form, max_digits, interval, why) &
        bind(c, name="rr_interval_from_text")
      import :: c_char, c_int32_t, c_int64_t, c_ptr, c_size_t
      implicit none
      character(kind=c_char), intent(in) :: text(*)
      integer(c_int32_t), value :: form
      integer(c_int64_t), value :: max_digits
      integer(c_size_t), value :: len
      type(c_ptr), intent(out) :: interval, why
    end function c_interval_from_text
    integer(c_int32_t) function c_interval_from_limbs(sign, limbs, count, exponent, precision, interval, why) &
        bind(c, name="rr_interval_from_limbs")
      import :: c_int32_t, c_int64_t, c_ptr, c_size_t
      implicit none
      integer(c_int32_t), value :: sign
      integer(c_int64_t), intent(in) :: limbs(*)
      integer(c_int64_t), value :: exponent, precision
      integer(c_size_t), value :: count
      type(c_ptr), intent(out) :: interval, why
    end function c_interval_from_limbs
    integer(c_int32_t) function c_interval_from_ball(centre, radius, ends, interval, why) bind(c, name="rr_interval_from_ball")
      import :: c_int32_t, c_ptr
      implicit none
      integer(c_int32_t), value :: ends
      type(c_ptr), intent(out) :: interval, why
      type(c_ptr), value :: centre, radius
    end function c_interval_from_ball
    integer(c_int32_t) function c_interval_from_ends(lower, upper, ends, interval, why) bind(c, name="rr_interval_from_ends")
      import :: c_int32_t, c_ptr
      implicit none
      integer(c_int32_t), value :: ends
      type(c_ptr), intent(out) :: interval, why
      type(c_ptr), value :: lower, upper
    end function c_interval_from_ends
    integer(c_int32_t) function c_interval_widen(interval, absolute, relative, why) bind(c, name="rr_interval_widen")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), intent(out) :: why
      type(c_ptr), value :: interval, absolute, relative
    end function c_interval_widen
    subroutine c_interval_free(interval) bind(c, name="rr_interval_free")
      import :: c_ptr
      implicit none
      type(c_ptr), value :: interval
    end subroutine c_interval_free
    integer(c_int32_t) function c_known_bounds(max_den, max_num, known, why) bind(c, name="rr_known_bounds")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), intent(out) :: known, why
      type(c_ptr), value :: max_den, max_num
    end function c_known_bounds
    integer(c_int32_t) function c_known_divides(multiple, known, why) bind(c, name="rr_known_divides")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), intent(out) :: known, why
      type(c_ptr), value :: multiple
    end function c_known_divides
    integer(c_int32_t) function c_known_nothing(chance, known, why) bind(c, name="rr_known_nothing")
      import :: c_double, c_int32_t, c_ptr
      implicit none
      real(c_double), value :: chance
      type(c_ptr), intent(out) :: known, why
    end function c_known_nothing
    subroutine c_known_free(known) bind(c, name="rr_known_free")
      import :: c_ptr
      implicit none
      type(c_ptr), value :: known
    end subroutine c_known_free
    integer(c_int32_t) function c_recover_interval(interval, known, result, why) bind(c, name="rr_recover_interval")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), intent(out) :: result, why
      type(c_ptr), value :: interval, known
    end function c_recover_interval
    integer(c_int32_t) function c_explain(interval, known, advice, why) bind(c, name="rr_explain")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), intent(out) :: advice, why
      type(c_ptr), value :: interval, known
    end function c_explain
    type(c_ptr) function c_result_fraction(result) bind(c, name="rr_result_fraction")
      import :: c_ptr
      implicit none
      type(c_ptr), value :: result
    end function c_result_fraction
    type(c_ptr) function c_result_second(result) bind(c, name="rr_result_second")
      import :: c_ptr
      implicit none
      type(c_ptr), value :: result
    end function c_result_second
    type(c_ptr) function c_result_unique_up_to(result) bind(c, name="rr_result_unique_up_to")
      import :: c_ptr
      implicit none
      type(c_ptr), value :: result
    end function c_result_unique_up_to
    real(c_double) function c_result_log10_chance(result) bind(c, name="rr_result_log10_chance")
      import :: c_double, c_ptr
      implicit none
      type(c_ptr), value :: result
    end function c_result_log10_chance
    integer(c_int64_t) function c_result_digits_needed(result) bind(c, name="rr_result_digits_needed")
      import :: c_int64_t, c_ptr
      implicit none
      type(c_ptr), value :: result
    end function c_result_digits_needed
    subroutine c_result_free(result) bind(c, name="rr_result_free")
      import :: c_ptr
      implicit none
      type(c_ptr), value :: result
    end subroutine c_result_free
    integer(c_int32_t) function c_nearest(x, max_den, max_num, nearest, why) bind(c, name="rr_nearest")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), intent(out) :: nearest, why
      type(c_ptr), value :: x, max_den, max_num
    end function c_nearest
    integer(c_int32_t) function c_compare(a, a_max_den, b, b_max_den, order, bits, why) bind(c, name="rr_compare")
      import :: c_int32_t, c_int64_t, c_ptr
      implicit none
      integer(c_int32_t), intent(out) :: order
      integer(c_int64_t), intent(out) :: bits
      type(c_ptr), intent(out) :: why
      type(c_ptr), value :: a, a_max_den, b, b_max_den
    end function c_compare
    integer(c_int32_t) function c_recover_vector(n, x, error, max_den, num, den) bind(c, name="rr_recover_vector")
      import :: c_double, c_int32_t, c_int64_t, c_size_t
      implicit none
      integer(c_int64_t), intent(inout) :: num(*)
      integer(c_int64_t), intent(out) :: den
      integer(c_int64_t), value :: max_den
      integer(c_size_t), value :: n
      real(c_double), intent(in) :: x(*)
      real(c_double), value :: error
    end function c_recover_vector
    integer(c_int32_t) function c_recover_intervals(n, intervals, known, num, den, why) bind(c, name="rr_recover_intervals")
      import :: c_int32_t, c_ptr, c_size_t
      implicit none
      integer(c_size_t), value :: n
      type(c_ptr), intent(in) :: intervals(*)
      type(c_ptr), intent(inout) :: num(*)
      type(c_ptr), intent(out) :: den, why
      type(c_ptr), value :: known
    end function c_recover_intervals
    integer(c_int32_t) function c_refine(n, compute, check, context, known, max_bits, num, den, why) bind(c, name="rr_refine")
      import :: c_funptr, c_int32_t, c_int64_t, c_ptr, c_size_t
      implicit none
      integer(c_int64_t), value :: max_bits
      integer(c_size_t), value :: n
      type(c_funptr), value :: compute, check
      type(c_ptr), intent(inout) :: num(*)
      type(c_ptr), intent(out) :: den, why
      type(c_ptr), value :: context, known
    end function c_refine
    integer(c_int32_t) function c_recover_factors(polynomial, n, approximate, factors, constant, why) &
        bind(c, name="rr_recover_factors")
      import :: c_char, c_int32_t, c_ptr, c_size_t
      implicit none
      character(kind=c_char), intent(in) :: polynomial(*)
      integer(c_size_t), value :: n
      type(c_ptr), intent(in) :: approximate(*)
      type(c_ptr), intent(inout) :: factors(*)
      type(c_ptr), intent(out) :: constant, why
    end function c_recover_factors
    integer(c_int32_t) function c_explain_factors(polynomial, n, approximate, reason, why) bind(c, name="rr_explain_factors")
      import :: c_char, c_int32_t, c_ptr, c_size_t
      implicit none
      character(kind=c_char), intent(in) :: polynomial(*)
      integer(c_size_t), value :: n
      type(c_ptr), intent(in) :: approximate(*)
      type(c_ptr), intent(out) :: reason, why
    end function c_explain_factors
    integer(c_int32_t) function c_recover_factor_terms(variables, n, term_counts, exponents, coefficients, exact, constant, why) &
        bind(c, name="rr_recover_factor_terms")
      import :: c_int32_t, c_ptr, c_size_t
      implicit none
      integer(c_int32_t), intent(in) :: exponents(*)
      integer(c_size_t), intent(in) :: term_counts(*)
      integer(c_size_t), value :: variables, n
      type(c_ptr), intent(in) :: coefficients(*)
      type(c_ptr), intent(inout) :: exact(*)
      type(c_ptr), intent(out) :: constant, why
    end function c_recover_factor_terms
    integer(c_int32_t) function c_options_new(options, why) bind(c, name="rr_options_new")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), intent(out) :: options, why
    end function c_options_new
    integer(c_int32_t) function c_options_set(options, option, value, why) bind(c, name="rr_options_set")
      import :: c_double, c_int32_t, c_ptr
      implicit none
      integer(c_int32_t), value :: option
      real(c_double), value :: value
      type(c_ptr), intent(out) :: why
      type(c_ptr), value :: options
    end function c_options_set
    integer(c_int32_t) function c_options_set_callbacks(options, progress, check, context, why) &
        bind(c, name="rr_options_set_callbacks")
      import :: c_funptr, c_int32_t, c_ptr
      implicit none
      type(c_funptr), value :: progress, check
      type(c_ptr), intent(out) :: why
      type(c_ptr), value :: options, context
    end function c_options_set_callbacks
    subroutine c_options_cancel(options) bind(c, name="rr_options_cancel")
      import :: c_ptr
      implicit none
      type(c_ptr), value :: options
    end subroutine c_options_cancel
    type(c_ptr) function c_options_attach(options) bind(c, name="rr_options_attach")
      import :: c_ptr
      implicit none
      type(c_ptr), value :: options
    end function c_options_attach
    subroutine c_options_free(options) bind(c, name="rr_options_free")
      import :: c_ptr
      implicit none
      type(c_ptr), value :: options
    end subroutine c_options_free
    integer(c_int32_t) function c_values_new(values, why) bind(c, name="rr_values_new")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), intent(out) :: values, why
    end function c_values_new
    integer(c_int32_t) function c_values_on_demand(n, compute, context, values, why) bind(c, name="rr_values_on_demand")
      import :: c_funptr, c_int32_t, c_ptr, c_size_t
      implicit none
      integer(c_size_t), value :: n
      type(c_funptr), value :: compute
      type(c_ptr), intent(out) :: values, why
      type(c_ptr), value :: context
    end function c_values_on_demand
    integer(c_int32_t) function c_values_add_floats(values, n, x, precision, why) bind(c, name="rr_values_add_floats")
      import :: c_double, c_int32_t, c_ptr, c_size_t
      implicit none
      integer(c_int32_t), value :: precision
      integer(c_size_t), value :: n
      real(c_double), intent(in) :: x(*)
      type(c_ptr), intent(out) :: why
      type(c_ptr), value :: values
    end function c_values_add_floats
    integer(c_int32_t) function c_values_add_i64(values, n, x, why) bind(c, name="rr_values_add_i64")
      import :: c_int32_t, c_int64_t, c_ptr, c_size_t
      implicit none
      integer(c_int64_t), intent(in) :: x(*)
      integer(c_size_t), value :: n
      type(c_ptr), intent(out) :: why
      type(c_ptr), value :: values
    end function c_values_add_i64
    integer(c_int32_t) function c_values_add_text(values, n, text, len, why) bind(c, name="rr_values_add_text")
      import :: c_char, c_int32_t, c_ptr, c_size_t
      implicit none
      character(kind=c_char), intent(in) :: text(*)
      integer(c_size_t), value :: n, len
      type(c_ptr), intent(out) :: why
      type(c_ptr), value :: values
    end function c_values_add_text
    integer(c_int32_t) function c_values_add_interval(values, interval, why) bind(c, name="rr_values_add_interval")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), intent(out) :: why
      type(c_ptr), value :: values, interval
    end function c_values_add_interval
    integer(c_int32_t) function c_values_describe(values, columns, errors, why) bind(c, name="rr_values_describe")
      import :: c_int32_t, c_ptr, c_size_t
      implicit none
      integer(c_size_t), value :: columns
      type(c_ptr), intent(out) :: why
      type(c_ptr), value :: values, errors
    end function c_values_describe
    integer(c_int32_t) function c_values_take_bits(values, why) bind(c, name="rr_values_take_bits")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), intent(out) :: why
      type(c_ptr), value :: values
    end function c_values_take_bits
    integer(c_int32_t) function c_values_from_answer(answer, values, why) bind(c, name="rr_values_from_answer")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), intent(out) :: values, why
      type(c_ptr), value :: answer
    end function c_values_from_answer
    subroutine c_values_free(values) bind(c, name="rr_values_free")
      import :: c_ptr
      implicit none
      type(c_ptr), value :: values
    end subroutine c_values_free
    subroutine c_answer_free(answer) bind(c, name="rr_answer_free")
      import :: c_ptr
      implicit none
      type(c_ptr), value :: answer
    end subroutine c_answer_free
    integer(c_size_t) function c_answer_len(answer) bind(c, name="rr_answer_len")
      import :: c_ptr, c_size_t
      implicit none
      type(c_ptr), value :: answer
    end function c_answer_len
    integer(c_int32_t) function c_answer_text(answer, notation, text, why) bind(c, name="rr_answer_text")
      import :: c_int32_t, c_ptr
      implicit none
      integer(c_int32_t), value :: notation
      type(c_ptr), intent(out) :: text, why
      type(c_ptr), value :: answer
    end function c_answer_text
    integer(c_int32_t) function c_answer_print(answer, notation, text, why) bind(c, name="rr_answer_print")
      import :: c_int32_t, c_ptr
      implicit none
      integer(c_int32_t), value :: notation
      type(c_ptr), intent(out) :: text, why
      type(c_ptr), value :: answer
    end function c_answer_print
    integer(c_int32_t) function c_answer_i64(answer, num, den, why) bind(c, name="rr_answer_i64")
      import :: c_int32_t, c_int64_t, c_ptr
      implicit none
      integer(c_int64_t), intent(inout) :: num(*), den(*)
      type(c_ptr), intent(out) :: why
      type(c_ptr), value :: answer
    end function c_answer_i64
    integer(c_int32_t) function c_answer_doubles(answer, x, why) bind(c, name="rr_answer_doubles")
      import :: c_double, c_int32_t, c_ptr
      implicit none
      real(c_double), intent(inout) :: x(*)
      type(c_ptr), intent(out) :: why
      type(c_ptr), value :: answer
    end function c_answer_doubles
    integer(c_int32_t) function c_answer_value(answer, index, bits, number, why) bind(c, name="rr_answer_value")
      import :: c_int32_t, c_int64_t, c_ptr, c_size_t
      implicit none
      integer(c_int64_t), value :: bits
      integer(c_size_t), value :: index
      type(c_ptr), intent(out) :: number, why
      type(c_ptr), value :: answer
    end function c_answer_value
    integer(c_int32_t) function c_answer_evidence(answer, status, flags, log10_chance, log10_error, why) &
        bind(c, name="rr_answer_evidence")
      import :: c_double, c_int32_t, c_ptr
      implicit none
      integer(c_int32_t), intent(inout) :: status(*), flags(*)
      real(c_double), intent(inout) :: log10_chance(*), log10_error(*)
      type(c_ptr), intent(out) :: why
      type(c_ptr), value :: answer
    end function c_answer_evidence
    integer(c_int32_t) function c_answer_details(answer, index, details, why) bind(c, name="rr_answer_details")
      import :: c_int32_t, c_ptr, c_size_t
      implicit none
      integer(c_size_t), value :: index
      type(c_ptr), intent(out) :: details, why
      type(c_ptr), value :: answer
    end function c_answer_details
    integer(c_int32_t) function c_answer_kind(answer) bind(c, name="rr_answer_kind")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), value :: answer
    end function c_answer_kind
    integer(c_int64_t) function c_answer_extent(answer, axis) bind(c, name="rr_answer_extent")
      import :: c_int64_t, c_ptr, c_size_t
      implicit none
      integer(c_size_t), value :: axis
      type(c_ptr), value :: answer
    end function c_answer_extent
    type(c_ptr) function c_answer_part(answer, index) bind(c, name="rr_answer_part")
      import :: c_ptr, c_size_t
      implicit none
      integer(c_size_t), value :: index
      type(c_ptr), value :: answer
    end function c_answer_part
    type(c_ptr) function c_answer_field(answer, name) bind(c, name="rr_answer_field")
      import :: c_char, c_ptr
      implicit none
      character(kind=c_char), intent(in) :: name(*)
      type(c_ptr), value :: answer
    end function c_answer_field
    type(c_ptr) function c_answer_name(answer) bind(c, name="rr_answer_name")
      import :: c_ptr
      implicit none
      type(c_ptr), value :: answer
    end function c_answer_name
    integer(c_int32_t) function c_guess(values, options, answer, why) bind(c, name="rr_guess")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), intent(out) :: answer, why
      type(c_ptr), value :: values, options
    end function c_guess
    integer(c_int32_t) function c_guess_vector(n, x, options, num, den, log10_chance, why) bind(c, name="rr_guess_vector")
      import :: c_double, c_int32_t, c_int64_t, c_ptr, c_size_t
      implicit none
      integer(c_int64_t), intent(inout) :: num(*)
      integer(c_int64_t), intent(out) :: den
      integer(c_size_t), value :: n
      real(c_double), intent(in) :: x(*)
      real(c_double), intent(out) :: log10_chance
      type(c_ptr), intent(out) :: why
      type(c_ptr), value :: options
    end function c_guess_vector
    integer(c_int32_t) function c_identify(values, count, constants, options, answer, why) bind(c, name="rr_identify")
      import :: c_int32_t, c_ptr, c_size_t
      implicit none
      integer(c_size_t), value :: count
      type(c_ptr), intent(in) :: constants(*)
      type(c_ptr), intent(out) :: answer, why
      type(c_ptr), value :: values, options
    end function c_identify
    integer(c_int32_t) function c_minpoly(values, max_degree, max_height, error, options, answer, why) bind(c, name="rr_minpoly")
      import :: c_int32_t, c_ptr, c_size_t
      implicit none
      integer(c_size_t), value :: max_degree
      type(c_ptr), intent(out) :: answer, why
      type(c_ptr), value :: values, max_height, error, options
    end function c_minpoly
    integer(c_int32_t) function c_relations(values, is_complex, max_height, error, options, answer, why) &
        bind(c, name="rr_relations")
      import :: c_int32_t, c_ptr
      implicit none
      integer(c_int32_t), value :: is_complex
      type(c_ptr), intent(out) :: answer, why
      type(c_ptr), value :: values, max_height, error, options
    end function c_relations
    integer(c_int32_t) function c_search_advice(values, count, is_polynomial, max_height, options, text, why) &
        bind(c, name="rr_search_advice")
      import :: c_int32_t, c_ptr, c_size_t
      implicit none
      integer(c_int32_t), value :: is_polynomial
      integer(c_size_t), value :: count
      type(c_ptr), intent(out) :: text, why
      type(c_ptr), value :: values, max_height, options
    end function c_search_advice
    integer(c_int32_t) function c_search_digits(count, max_height, digits, why) bind(c, name="rr_search_digits")
      import :: c_int32_t, c_int64_t, c_ptr, c_size_t
      implicit none
      integer(c_int64_t), intent(out) :: digits
      integer(c_size_t), value :: count
      type(c_ptr), intent(out) :: why
      type(c_ptr), value :: max_height
    end function c_search_digits
    integer(c_int32_t) function c_factor(polynomial, options, answer, why) bind(c, name="rr_factor")
      import :: c_char, c_int32_t, c_ptr
      implicit none
      character(kind=c_char), intent(in) :: polynomial(*)
      type(c_ptr), intent(out) :: answer, why
      type(c_ptr), value :: options
    end function c_factor
    integer(c_int32_t) function c_resultant(p, q, unknown, options, answer, why) bind(c, name="rr_resultant")
      import :: c_char, c_int32_t, c_ptr
      implicit none
      character(kind=c_char), intent(in) :: p(*), q(*), unknown(*)
      type(c_ptr), intent(out) :: answer, why
      type(c_ptr), value :: options
    end function c_resultant
    integer(c_int32_t) function c_det_polynomials(order, entries, options, answer, why) bind(c, name="rr_det_polynomials")
      import :: c_int32_t, c_ptr, c_size_t
      implicit none
      integer(c_size_t), value :: order
      type(c_ptr), intent(in) :: entries(*)
      type(c_ptr), intent(out) :: answer, why
      type(c_ptr), value :: options
    end function c_det_polynomials
    integer(c_int32_t) function c_solve_i64(n, a, b, num, den, why) bind(c, name="rr_solve_i64")
      import :: c_int32_t, c_int64_t, c_ptr, c_size_t
      implicit none
      integer(c_int64_t), intent(in) :: a(*), b(*)
      integer(c_size_t), value :: n
      type(c_ptr), intent(inout) :: num(*)
      type(c_ptr), intent(out) :: den, why
    end function c_solve_i64
    integer(c_int32_t) function c_matrix_from_i64(rows, columns, entries, matrix, why) bind(c, name="rr_matrix_from_i64")
      import :: c_int32_t, c_int64_t, c_ptr, c_size_t
      implicit none
      integer(c_int64_t), intent(in) :: entries(*)
      integer(c_size_t), value :: rows, columns
      type(c_ptr), intent(out) :: matrix, why
    end function c_matrix_from_i64
    integer(c_int32_t) function c_matrix_from_numbers(rows, columns, entries, matrix, why) bind(c, name="rr_matrix_from_numbers")
      import :: c_int32_t, c_ptr, c_size_t
      implicit none
      integer(c_size_t), value :: rows, columns
      type(c_ptr), intent(in) :: entries(*)
      type(c_ptr), intent(out) :: matrix, why
    end function c_matrix_from_numbers
    integer(c_int32_t) function c_matrix_from_csr(n, row_starts, columns, values, matrix, why) bind(c, name="rr_matrix_from_csr")
      import :: c_int32_t, c_int64_t, c_ptr, c_size_t
      implicit none
      integer(c_int64_t), intent(in) :: row_starts(*), columns(*), values(*)
      integer(c_size_t), value :: n
      type(c_ptr), intent(out) :: matrix, why
    end function c_matrix_from_csr
    subroutine c_matrix_free(matrix) bind(c, name="rr_matrix_free")
      import :: c_ptr
      implicit none
      type(c_ptr), value :: matrix
    end subroutine c_matrix_free
    integer(c_int32_t) function c_solve(a, b, solver, progress, context, num, den, why) bind(c, name="rr_solve")
      import :: c_funptr, c_int32_t, c_ptr
      implicit none
      type(c_funptr), value :: solver, progress
      type(c_ptr), intent(inout) :: num(*)
      type(c_ptr), intent(out) :: den, why
      type(c_ptr), value :: a, b, context
    end function c_solve
    integer(c_int32_t) function c_matrix_from_values(rows, columns, values, row_of, column_of, matrix, why) &
        bind(c, name="rr_matrix_from_values")
      import :: c_int32_t, c_ptr, c_size_t
      implicit none
      integer(c_size_t), value :: rows, columns
      type(c_ptr), intent(out) :: matrix, why
      type(c_ptr), value :: values, row_of, column_of
    end function c_matrix_from_values
    integer(c_int32_t) function c_matrix_from_answer(answer, matrix, why) bind(c, name="rr_matrix_from_answer")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), intent(out) :: matrix, why
      type(c_ptr), value :: answer
    end function c_matrix_from_answer
    integer(c_int32_t) function c_det_i64(n, a, det) bind(c, name="rr_det_i64")
      import :: c_int32_t, c_int64_t, c_size_t
      implicit none
      integer(c_int64_t), intent(in) :: a(*)
      integer(c_int64_t), intent(out) :: det
      integer(c_size_t), value :: n
    end function c_det_i64
    integer(c_int32_t) function c_det(a, options, answer, why) bind(c, name="rr_det")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), intent(out) :: answer, why
      type(c_ptr), value :: a, options
    end function c_det
    integer(c_int32_t) function c_rank(a, options, answer, why) bind(c, name="rr_rank")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), intent(out) :: answer, why
      type(c_ptr), value :: a, options
    end function c_rank
    integer(c_int32_t) function c_inverse(a, options, answer, why) bind(c, name="rr_inverse")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), intent(out) :: answer, why
      type(c_ptr), value :: a, options
    end function c_inverse
    integer(c_int32_t) function c_nullspace(a, options, answer, why) bind(c, name="rr_nullspace")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), intent(out) :: answer, why
      type(c_ptr), value :: a, options
    end function c_nullspace
    integer(c_int32_t) function c_solutions(a, b, options, answer, why) bind(c, name="rr_solutions")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), intent(out) :: answer, why
      type(c_ptr), value :: a, b, options
    end function c_solutions
    integer(c_int32_t) function c_solve_rows(a, b, count, rows, solver, context, options, answer, why) bind(c, name="rr_solve_rows")
      import :: c_funptr, c_int32_t, c_ptr, c_size_t
      implicit none
      integer(c_size_t), value :: count
      type(c_funptr), value :: solver
      type(c_ptr), intent(out) :: answer, why
      type(c_ptr), value :: a, b, rows, context, options
    end function c_solve_rows
    integer(c_int32_t) function c_charpoly(a, options, answer, why) bind(c, name="rr_charpoly")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), intent(out) :: answer, why
      type(c_ptr), value :: a, options
    end function c_charpoly
    integer(c_int32_t) function c_eigen(a, options, answer, why) bind(c, name="rr_eigen")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), intent(out) :: answer, why
      type(c_ptr), value :: a, options
    end function c_eigen
    integer(c_int32_t) function c_prove(claim, count, assuming, options, answer, why) bind(c, name="rr_prove")
      import :: c_char, c_int32_t, c_ptr, c_size_t
      implicit none
      character(kind=c_char), intent(in) :: claim(*)
      integer(c_size_t), value :: count
      type(c_ptr), intent(in) :: assuming(*)
      type(c_ptr), intent(out) :: answer, why
      type(c_ptr), value :: options
    end function c_prove
    integer(c_int32_t) function c_semidefinite(a, b, count, sizes, n, x, options, answer, why) bind(c, name="rr_semidefinite")
      import :: c_double, c_int32_t, c_ptr, c_size_t
      implicit none
      integer(c_size_t), intent(in) :: sizes(*)
      integer(c_size_t), value :: count, n
      real(c_double), intent(in) :: x(*)
      type(c_ptr), intent(out) :: answer, why
      type(c_ptr), value :: a, b, options
    end function c_semidefinite
    integer(c_int32_t) function c_root(count, equations, n, names, real_parts, imaginary_parts, options, answer, why) &
        bind(c, name="rr_root")
      import :: c_double, c_int32_t, c_ptr, c_size_t
      implicit none
      integer(c_size_t), value :: count, n
      real(c_double), intent(in) :: real_parts(*), imaginary_parts(*)
      type(c_ptr), intent(in) :: equations(*), names(*)
      type(c_ptr), intent(out) :: answer, why
      type(c_ptr), value :: options
    end function c_root
    integer(c_int32_t) function c_optimum(c, a, row_lower, row_upper, lower, upper, x, duals, basis, options, answer, why) &
        bind(c, name="rr_optimum")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), intent(out) :: answer, why
      type(c_ptr), value :: c, a, row_lower, row_upper, lower, upper, x, duals, basis, options
    end function c_optimum
  end interface
end module ratrec_c

!> The C interface, as ratrec.h declares it.
module ratrec_c
  use, intrinsic :: iso_c_binding, only: c_char, c_double, c_float, c_funptr, c_int32_t, c_int64_t, c_ptr, c_size_t
  implicit none
  public

  interface
    type(c_ptr) function c_text_data(text) bind(c, name="rr_text_data")
      import :: c_ptr
      implicit none
      type(c_ptr), value :: text
    end function c_text_data

    subroutine c_text_free(text) bind(c, name="rr_text_free")
      import :: c_ptr
      implicit none
      type(c_ptr), value :: text
    end subroutine c_text_free

    integer(c_int32_t) function c_tolerance(max_den, rule, error) bind(c, name="rr_tolerance")
      import :: c_double, c_int32_t, c_int64_t
      implicit none
      integer(c_int64_t), value :: max_den
      integer(c_int32_t), value :: rule
      real(c_double), intent(out) :: error
    end function c_tolerance

    integer(c_int32_t) function c_error_budget(max_den, max_abs, error) bind(c, name="rr_error_budget")
      import :: c_double, c_int32_t, c_int64_t
      implicit none
      integer(c_int64_t), value :: max_den
      real(c_double), value :: max_abs
      real(c_double), intent(out) :: error
    end function c_error_budget

    integer(c_int32_t) function c_recover_array(n, x, error, max_den, num, den, status) &
        bind(c, name="rr_recover_array")
      import :: c_double, c_int32_t, c_int64_t, c_size_t
      implicit none
      integer(c_size_t), value :: n
      real(c_double), intent(in) :: x(*)
      real(c_double), value :: error
      integer(c_int64_t), value :: max_den
      integer(c_int64_t), intent(out) :: num(*), den(*)
      integer(c_int32_t), intent(out) :: status(*)
    end function c_recover_array

    integer(c_int32_t) function c_recover_array_f32(n, x, error, max_den, num, den, status) &
        bind(c, name="rr_recover_array_f32")
      import :: c_double, c_float, c_int32_t, c_int64_t, c_size_t
      implicit none
      integer(c_size_t), value :: n
      real(c_float), intent(in) :: x(*)
      real(c_double), value :: error
      integer(c_int64_t), value :: max_den
      integer(c_int64_t), intent(out) :: num(*), den(*)
      integer(c_int32_t), intent(out) :: status(*)
    end function c_recover_array_f32

    integer(c_int32_t) function c_number_from_text(text, len, max_digits, number, why) &
        bind(c, name="rr_number_from_text")
      import :: c_char, c_int32_t, c_int64_t, c_ptr, c_size_t
      implicit none
      character(kind=c_char), intent(in) :: text(*)
      integer(c_size_t), value :: len
      integer(c_int64_t), value :: max_digits
      type(c_ptr), intent(out) :: number, why
    end function c_number_from_text

    integer(c_int32_t) function c_number_from_i64(num, den, number, why) bind(c, name="rr_number_from_i64")
      import :: c_int32_t, c_int64_t, c_ptr
      implicit none
      integer(c_int64_t), value :: num, den
      type(c_ptr), intent(out) :: number, why
    end function c_number_from_i64

    integer(c_int32_t) function c_number_from_limbs(sign, limbs, count, exponent, number, why) &
        bind(c, name="rr_number_from_limbs")
      import :: c_int32_t, c_int64_t, c_ptr, c_size_t
      implicit none
      integer(c_int32_t), value :: sign
      integer(c_int64_t), intent(in) :: limbs(*)
      integer(c_size_t), value :: count
      integer(c_int64_t), value :: exponent
      type(c_ptr), intent(out) :: number, why
    end function c_number_from_limbs

    integer(c_int32_t) function c_number_to_i64(number, num, den) bind(c, name="rr_number_to_i64")
      import :: c_int32_t, c_int64_t, c_ptr
      implicit none
      type(c_ptr), value :: number
      integer(c_int64_t), intent(out) :: num, den
    end function c_number_to_i64

    integer(c_int32_t) function c_number_to_text(number, part, text) bind(c, name="rr_number_to_text")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), value :: number
      integer(c_int32_t), value :: part
      type(c_ptr), intent(out) :: text
    end function c_number_to_text

    subroutine c_number_free(number) bind(c, name="rr_number_free")
      import :: c_ptr
      implicit none
      type(c_ptr), value :: number
    end subroutine c_number_free

    integer(c_int32_t) function c_interval_from_f64(x, error, interval, why) &
        bind(c, name="rr_interval_from_f64")
      import :: c_double, c_int32_t, c_ptr
      implicit none
      real(c_double), value :: x, error
      type(c_ptr), intent(out) :: interval, why
    end function c_interval_from_f64

    integer(c_int32_t) function c_interval_from_f32(x, error, interval, why) &
        bind(c, name="rr_interval_from_f32")
      import :: c_double, c_float, c_int32_t, c_ptr
      implicit none
      real(c_float), value :: x
      real(c_double), value :: error
      type(c_ptr), intent(out) :: interval, why
    end function c_interval_from_f32

    integer(c_int32_t) function c_interval_from_text(text, len, form, max_digits, interval, why) &
        bind(c, name="rr_interval_from_text")
      import :: c_char, c_int32_t, c_int64_t, c_ptr, c_size_t
      implicit none
      character(kind=c_char), intent(in) :: text(*)
      integer(c_size_t), value :: len
      integer(c_int32_t), value :: form
      integer(c_int64_t), value :: max_digits
      type(c_ptr), intent(out) :: interval, why
    end function c_interval_from_text

    integer(c_int32_t) function c_interval_from_limbs(sign, limbs, count, exponent, precision, interval, why) &
        bind(c, name="rr_interval_from_limbs")
      import :: c_int32_t, c_int64_t, c_ptr, c_size_t
      implicit none
      integer(c_int32_t), value :: sign
      integer(c_int64_t), intent(in) :: limbs(*)
      integer(c_size_t), value :: count
      integer(c_int64_t), value :: exponent, precision
      type(c_ptr), intent(out) :: interval, why
    end function c_interval_from_limbs

    integer(c_int32_t) function c_interval_widen(interval, absolute, relative, why) &
        bind(c, name="rr_interval_widen")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), value :: interval, absolute, relative
      type(c_ptr), intent(out) :: why
    end function c_interval_widen

    subroutine c_interval_free(interval) bind(c, name="rr_interval_free")
      import :: c_ptr
      implicit none
      type(c_ptr), value :: interval
    end subroutine c_interval_free

    integer(c_int32_t) function c_known_bounds(max_den, max_num, known, why) bind(c, name="rr_known_bounds")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), value :: max_den, max_num
      type(c_ptr), intent(out) :: known, why
    end function c_known_bounds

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

    integer(c_int32_t) function c_recover_interval(interval, known, result, why) &
        bind(c, name="rr_recover_interval")
      import :: c_int32_t, c_ptr
      implicit none
      type(c_ptr), value :: interval, known
      type(c_ptr), intent(out) :: result, why
    end function c_recover_interval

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

    integer(c_int32_t) function c_recover_vector(n, x, error, max_den, num, den) &
        bind(c, name="rr_recover_vector")
      import :: c_double, c_int32_t, c_int64_t, c_size_t
      implicit none
      integer(c_size_t), value :: n
      real(c_double), intent(in) :: x(*)
      real(c_double), value :: error
      integer(c_int64_t), value :: max_den
      integer(c_int64_t), intent(out) :: num(*), den
    end function c_recover_vector

    integer(c_int32_t) function c_recover_intervals(n, intervals, known, num, den, why) &
        bind(c, name="rr_recover_intervals")
      import :: c_int32_t, c_ptr, c_size_t
      implicit none
      integer(c_size_t), value :: n
      type(c_ptr), intent(in) :: intervals(*)
      type(c_ptr), value :: known
      type(c_ptr), intent(out) :: num(*), den, why
    end function c_recover_intervals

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

    integer(c_int32_t) function c_matrix_from_i64(rows, columns, entries, matrix, why) &
        bind(c, name="rr_matrix_from_i64")
      import :: c_int32_t, c_int64_t, c_ptr, c_size_t
      implicit none
      integer(c_size_t), value :: rows, columns
      integer(c_int64_t), intent(in) :: entries(*)
      type(c_ptr), intent(out) :: matrix, why
    end function c_matrix_from_i64

    subroutine c_matrix_free(matrix) bind(c, name="rr_matrix_free")
      import :: c_ptr
      implicit none
      type(c_ptr), value :: matrix
    end subroutine c_matrix_free

    integer(c_int32_t) function c_solve(a, b, solver, progress, context, num, den, why) &
        bind(c, name="rr_solve")
      import :: c_funptr, c_int32_t, c_ptr
      implicit none
      type(c_ptr), value :: a, b, context
      type(c_funptr), value :: solver, progress
      type(c_ptr), intent(inout) :: num(*)
      type(c_ptr), intent(out) :: den, why
    end function c_solve

    type(c_ptr) function c_status_message(status) bind(c, name="rr_status_message")
      import :: c_int32_t, c_ptr
      implicit none
      integer(c_int32_t), value :: status
    end function c_status_message

    integer(c_int32_t) function c_number_from_f64(x, number, why) bind(c, name="rr_number_from_f64")
      import :: c_double, c_int32_t, c_ptr
      implicit none
      real(c_double), value :: x
      type(c_ptr), intent(out) :: number, why
    end function c_number_from_f64

    integer(c_size_t) function c_strlen(text) bind(c, name="strlen")
      import :: c_ptr, c_size_t
      implicit none
      type(c_ptr), value :: text
    end function c_strlen
  end interface
end module ratrec_c

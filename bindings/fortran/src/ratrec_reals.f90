!> Reals of any kind into machine integers.
module ratrec_reals
  use, intrinsic :: iso_c_binding, only: c_int32_t, c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: int64, real32, real64
  use ratrec_c, only: c_interval_free, c_known_free, c_number_free, c_number_to_i64, c_recover_array, &
    c_recover_array_f32, c_recover_interval, c_recover_intervals, c_recover_vector, c_result_fraction, c_result_free
  use ratrec_handles, only: as_double, as_word, make_interval, make_known
  use ratrec_status, only: decimal, failed, message_of, note, outcome, RR_INVALID, RR_OK, RR_OVERFLOW
  implicit none
  private
  public :: all_fractions, common_denominator, one_fraction

  !> A fraction with its own status; 0/0 where there is none.
  type, public :: rr_fraction
    integer(int64) :: num = 0, den = 0
    integer :: status = RR_INVALID
  end type rr_fraction

  !> Elements for each array call.
  integer(int64), parameter :: piece = 512

contains

  subroutine one_fraction(x, error, max_den, fraction, verdict)
    class(*), intent(in) :: x, error, max_den
    type(rr_fraction), intent(out) :: fraction
    type(outcome), intent(out) :: verdict
    type(c_ptr) :: interval, known, fit

    call make_interval(x, error, interval, verdict)
    call make_known(max_den, known, verdict)
    call note(verdict, c_recover_interval(interval, known, fit, verdict%why))
    if (c_number_to_i64(c_result_fraction(fit), fraction%num, fraction%den) == RR_OVERFLOW) call note(verdict, RR_OVERFLOW)
    fraction%status = verdict%status
    call c_result_free(fit)
    call c_known_free(known)
    call c_interval_free(interval)
  end subroutine one_fraction

  !> Whether the array call could answer.
  logical function vectorised(x, error, max_den, fraction)
    class(*), intent(in) :: x(:), error, max_den
    type(rr_fraction), intent(inout) :: fraction(:)
    integer(int64) :: bound, num(piece), den(piece), first, n, i
    integer(c_int32_t) :: status(piece), worst
    real(real64) :: radius

    vectorised = .false.
    if (.not. as_double(error, radius)) return
    if (.not. as_word(max_den, bound)) return
    do first = 1, size(x, kind=int64), piece
      n = min(piece, size(x, kind=int64) - first + 1)
      select type (x)
      type is (real(real32))
        worst = c_recover_array_f32(n, x(first:first + n - 1), radius, bound, num, den, status)
      type is (real(real64))
        worst = c_recover_array(n, x(first:first + n - 1), radius, bound, num, den, status)
      class default
        return
      end select
      do i = 1, n
        fraction(first + i - 1) = rr_fraction(num(i), den(i), status(i))
      end do
    end do
    vectorised = .true.
  end function vectorised

  !> The verdict is the lowest status if one is an error, else the highest.
  subroutine all_fractions(x, error, max_den, fraction, verdict)
    class(*), intent(in) :: x(:), error, max_den
    type(rr_fraction), intent(out) :: fraction(:)
    type(outcome), intent(out) :: verdict
    integer(int64) :: i

    if (size(x) == 0) return
    if (.not. vectorised(x, error, max_den, fraction)) then
      do i = 1, size(x, kind=int64)
        call one_fraction(x(i), error, max_den, fraction(i), verdict)
      end do
    end if
    i = minloc(fraction%status, dim=1, kind=int64)
    if (fraction(i)%status >= RR_OK) i = maxloc(fraction%status, dim=1, kind=int64)
    ! The worst element once more, for the message that the array call does not give.
    call one_fraction(x(i), error, max_den, fraction(i), verdict)
    verdict%message = "element "//decimal(i)//": "//message_of(verdict)
  end subroutine all_fractions

  subroutine common_denominator(x, error, max_den, num, den, verdict)
    class(*), intent(in) :: x(:), error, max_den
    integer(int64), intent(out) :: num(:), den
    type(outcome), intent(out) :: verdict
    integer(int64) :: bound
    real(real64) :: radius
    logical :: is_plain

    num = 0
    den = 0
    if (size(x) /= size(num)) then
      verdict = outcome(RR_INVALID, "x and num differ in size")
      return
    end if
    is_plain = as_double(error, radius)
    if (is_plain) is_plain = as_word(max_den, bound)
    select type (x)
    type is (real(real64))
      if (is_plain) then
        call note(verdict, c_recover_vector(size(x, kind=c_size_t), x, radius, bound, num, den))
        return
      end if
    end select
    call over_intervals(x, error, max_den, num, den, verdict)
  end subroutine common_denominator

  subroutine over_intervals(x, error, max_den, num, den, verdict)
    class(*), intent(in) :: x(:), error, max_den
    integer(int64), intent(inout) :: num(:), den
    type(outcome), intent(inout) :: verdict
    type(c_ptr), allocatable :: intervals(:), numbers(:)
    type(c_ptr) :: known, common
    integer :: i

    allocate (intervals(size(x)), numbers(size(x)))
    do i = 1, size(x)
      call make_interval(x(i), error, intervals(i), verdict)
    end do
    call make_known(max_den, known, verdict)
    call note(verdict, c_recover_intervals(size(x, kind=c_size_t), intervals, known, numbers, common, verdict%why))
    call take_word(common, den, verdict)
    do i = 1, size(x)
      call take_word(numbers(i), num(i), verdict)
      call c_interval_free(intervals(i))
    end do
    call c_known_free(known)
    if (failed(verdict)) then
      num = 0
      den = 0
    end if
  end subroutine over_intervals

  subroutine take_word(number, word, verdict)
    type(c_ptr), intent(in) :: number
    integer(int64), intent(out) :: word
    type(outcome), intent(inout) :: verdict
    integer(int64) :: one

    if (c_number_to_i64(number, word, one) == RR_OVERFLOW) call note(verdict, RR_OVERFLOW)
    call c_number_free(number)
  end subroutine take_word
end module ratrec_reals

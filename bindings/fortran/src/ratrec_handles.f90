!> Fortran's values as the library's handles. After a failure a handle is null, which every call
!> refuses safely, so a chain of calls needs no test between its steps.
module ratrec_handles
  use, intrinsic :: iso_c_binding, only: c_associated, c_int32_t, c_null_ptr, c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: int32, int64, real128, real32, real64
  use ratrec_c, only: c_interval_from_f32, c_interval_from_f64, c_interval_from_limbs, c_interval_from_text, &
    c_interval_widen, c_known_bounds, c_known_nothing, c_number_free, c_number_from_f64, c_number_from_i64, &
    c_number_from_limbs, c_number_from_text, c_number_to_text
  use ratrec_status, only: failed, note, outcome, RR_INVALID, take_text
  implicit none
  private
  public :: as_double, as_word, make_interval, make_known, number_text

contains

  subroutine refuse(verdict, message)
    type(outcome), intent(inout) :: verdict
    character(*), intent(in) :: message

    if (.not. failed(verdict)) verdict = outcome(RR_INVALID, message)
  end subroutine refuse

  !> Whether the value is a real32, a real64 or a default integer, and then that value.
  logical function as_double(value, double)
    class(*), intent(in) :: value
    real(real64), intent(out) :: double

    as_double = .true.
    double = 0
    select type (value)
    type is (real(real32))
      double = value
    type is (real(real64))
      double = value
    type is (integer(int32))
      double = value
    class default
      as_double = .false.
    end select
  end function as_double

  !> Whether the value is an integer, and then that value.
  logical function as_word(value, word)
    class(*), intent(in) :: value
    integer(int64), intent(out) :: word

    as_word = .true.
    word = 0
    select type (value)
    type is (integer(int32))
      word = value
    type is (integer(int64))
      word = value
    class default
      as_word = .false.
    end select
  end function as_word

  !> The significand, with its sign apart, and the biased exponent of a binary128.
  subroutine take_apart(x, side, limbs, biased)
    real(real128), intent(in) :: x
    integer(c_int32_t), intent(out) :: side
    integer(int64), intent(out) :: limbs(2), biased

    limbs = transfer(x, limbs)
    side = merge(-1, 1, limbs(2) < 0)
    biased = ibits(limbs(2), 48, 15)
    limbs(2) = ibits(limbs(2), 0, 48) + merge(2_int64**48, 0_int64, biased > 0)
  end subroutine take_apart

  subroutine make_number(value, number, verdict)
    class(*), intent(in) :: value
    type(c_ptr), intent(out) :: number
    type(outcome), intent(inout) :: verdict
    integer(int64) :: word, limbs(2), biased
    integer(c_int32_t) :: side
    real(real64) :: double

    number = c_null_ptr
    if (as_word(value, word)) then
      call note(verdict, c_number_from_i64(word, 1_int64, number, verdict%why))
    else if (as_double(value, double)) then
      call note(verdict, c_number_from_f64(double, number, verdict%why))
    else
      select type (value)
      type is (real(real128))
        call take_apart(value, side, limbs, biased)
        if (biased == 32767) call refuse(verdict, "the value must be finite")
        call note(verdict, c_number_from_limbs(side, limbs, 2_c_size_t, max(biased, 1_int64) - 16495, number, verdict%why))
      type is (character(*))
        call note(verdict, c_number_from_text(value, len(value, c_size_t), 0_int64, number, verdict%why))
      class default
        call refuse(verdict, "an error or a bound must be an integer, a real or text")
      end select
    end if
  end subroutine make_number

  subroutine make_interval(x, error, interval, verdict)
    class(*), intent(in) :: x
    class(*), intent(in), optional :: error
    type(c_ptr), intent(out) :: interval
    type(outcome), intent(inout) :: verdict
    type(c_ptr) :: radius
    integer(int64) :: limbs(2), biased
    integer(c_int32_t) :: side

    interval = c_null_ptr
    select type (x)
    type is (real(real32))
      call note(verdict, c_interval_from_f32(x, 0.0_real64, interval, verdict%why))
    type is (real(real64))
      call note(verdict, c_interval_from_f64(x, 0.0_real64, interval, verdict%why))
    type is (real(real128))
      call take_apart(x, side, limbs, biased)
      if (biased == 32767) call refuse(verdict, "the value must be finite")
      call note(verdict, c_interval_from_limbs(side, limbs, 2_c_size_t, max(biased, 1_int64) - 16495, &
        merge(113_int64, 0_int64, biased > 1), interval, verdict%why))
    type is (character(*))
      call note(verdict, c_interval_from_text(x, len(x, c_size_t), 0, 0_int64, interval, verdict%why))
    class default
      call refuse(verdict, "the value must be a real or text")
    end select
    if (present(error)) then
      call make_number(error, radius, verdict)
      call note(verdict, c_interval_widen(interval, radius, c_null_ptr, verdict%why))
      call c_number_free(radius)
    end if
  end subroutine make_interval

  !> Null after any failure so far, so that no question is answered from a part of its input.
  subroutine make_known(max_den, known, verdict)
    class(*), intent(in), optional :: max_den
    type(c_ptr), intent(out) :: known
    type(outcome), intent(inout) :: verdict
    type(c_ptr) :: bound

    known = c_null_ptr
    if (failed(verdict)) return
    if (present(max_den)) then
      call make_number(max_den, bound, verdict)
      if (.not. failed(verdict)) call note(verdict, c_known_bounds(bound, c_null_ptr, known, verdict%why))
      call c_number_free(bound)
    else
      call note(verdict, c_known_nothing(0.0_real64, known, verdict%why))
    end if
  end subroutine make_known

  !> An RR_PART of the number; empty for null.
  subroutine number_text(number, part, text, verdict)
    type(c_ptr), intent(in) :: number
    integer, intent(in) :: part
    character(:), allocatable, intent(out) :: text
    type(outcome), intent(inout) :: verdict
    type(c_ptr) :: made
    integer(c_int32_t) :: status

    status = c_number_to_text(number, part, made)
    if (c_associated(number) .and. status < 0) call note(verdict, status)
    call take_text(made, text)
  end subroutine number_text
end module ratrec_handles

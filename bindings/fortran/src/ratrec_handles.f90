!> Fortran's values as the library's handles. After a failure a handle is null, which every call
!> refuses safely, so a chain of calls needs no test between its steps.
module ratrec_handles
  use, intrinsic :: iso_c_binding, only: c_associated, c_char, c_int32_t, c_loc, c_null_char, c_null_ptr, c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: int32, int64, real128, real32, real64, real_kinds
  use ratrec_c, only: c_interval_from_f32, c_interval_from_f64, c_interval_from_limbs, c_interval_from_text, &
    c_interval_widen, c_known_bounds, c_known_nothing, c_number_free, c_number_from_f64, c_number_from_i64, &
    c_number_from_limbs, c_number_from_text, c_number_to_text, RR_FORM_DIGITS
  use ratrec_status, only: failed, note, note_failure, outcome, refuse, RR_PARSE, take_text
  implicit none
  private
  public :: as_double, as_word, is_finite, make_interval, make_known, make_number, make_string, make_strings, number_text

  !> real128, or with a compiler that lacks it the widest kind that is neither real32 nor real64.
  integer, parameter, public :: wide = merge(real128, maxval(real_kinds, real_kinds /= real32 .and. real_kinds /= real64), &
    real128 > 0)

  !> A text of any length, so that an array can hold several.
  type, public :: rr_text
    character(:), allocatable :: text
  end type rr_text

  !> Texts as C takes them. The pointers lead into the letters, so it is declared a target.
  type, public :: strings
    character(kind=c_char), allocatable :: letters(:)
    type(c_ptr), allocatable :: pointers(:)
    integer(c_size_t) :: count = 0
  end type strings

  interface make_strings
    module procedure strings_of_characters, strings_of_texts
  end interface make_strings

contains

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

  logical function is_finite(x)
    use, intrinsic :: ieee_arithmetic, only: ieee_is_finite
    real(wide), intent(in) :: x

    is_finite = ieee_is_finite(x)
  end function is_finite

  !> x is side times limbs times 2**place. bits is its precision, or 0 where its last place is fixed.
  subroutine take_apart(x, side, limbs, place, bits, verdict)
    real(wide), intent(in) :: x
    integer(c_int32_t), intent(out) :: side
    integer(int64), intent(out) :: limbs(2), place, bits
    type(outcome), intent(inout) :: verdict
    real(wide) :: rest
    integer :: at, power

    side = 1
    limbs = 0
    place = minexponent(x) - digits(x)
    bits = 0
    if (.not. is_finite(x)) then
      call refuse(verdict, "the value must be finite")
    else if (abs(x) > 0) then
      side = merge(-1, 1, x < 0)
      ! Flang's library lacks exponent and fraction for its widest kind. Halving and doubling are exact.
      rest = abs(x)
      power = 0
      do while (rest >= 1 .or. rest < 0.5_wide)
        power = power + merge(1, -1, rest >= 1)
        rest = rest*merge(0.5_wide, 2.0_wide, rest >= 1)
      end do
      place = max(power, minexponent(x)) - digits(x)
      bits = merge(digits(x), 0, power > minexponent(x))
      do at = power - int(place) - 1, 0, -1
        rest = rest + rest
        if (rest < 1) cycle
        rest = rest - 1
        limbs(1 + at/64) = ibset(limbs(1 + at/64), mod(at, 64))
      end do
    end if
  end subroutine take_apart

  subroutine make_number(value, number, verdict)
    class(*), intent(in), optional :: value
    type(c_ptr), intent(out) :: number
    type(outcome), intent(inout) :: verdict
    integer(int64) :: word, limbs(2), place, bits
    integer(c_int32_t) :: side
    real(real64) :: double

    number = c_null_ptr
    if (.not. present(value)) return
    if (as_word(value, word)) then
      call note(verdict, c_number_from_i64(word, 1_int64, number, verdict%why))
    else if (as_double(value, double)) then
      call note(verdict, c_number_from_f64(double, number, verdict%why))
    else
      select type (value)
      type is (real(wide))
        call take_apart(value, side, limbs, place, bits, verdict)
        call note(verdict, c_number_from_limbs(side, limbs, 2_c_size_t, place, number, verdict%why))
      type is (character(*))
        call note(verdict, c_number_from_text(value, len(value, c_size_t), 0_int64, number, verdict%why))
      class default
        call refuse(verdict, "an error or a bound must be an integer, a real or text")
      end select
    end if
  end subroutine make_number

  subroutine make_interval(x, error, interval, verdict, form)
    class(*), intent(in) :: x
    class(*), intent(in), optional :: error
    type(c_ptr), intent(out) :: interval
    type(outcome), intent(inout) :: verdict
    integer, intent(in), optional :: form
    type(c_ptr) :: radius
    integer :: chosen
    integer(int64) :: limbs(2), place, bits
    integer(c_int32_t) :: side

    interval = c_null_ptr
    select type (x)
    type is (real(real32))
      call note(verdict, c_interval_from_f32(x, 0.0_real64, interval, verdict%why))
    type is (real(real64))
      call note(verdict, c_interval_from_f64(x, 0.0_real64, interval, verdict%why))
    type is (real(wide))
      call take_apart(x, side, limbs, place, bits, verdict)
      call note(verdict, c_interval_from_limbs(side, limbs, 2_c_size_t, place, bits, interval, verdict%why))
    type is (character(*))
      chosen = RR_FORM_DIGITS
      if (present(form)) chosen = form
      call note(verdict, c_interval_from_text(x, len(x, c_size_t), chosen, 0_int64, interval, verdict%why))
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

  !> The text with a NUL at its end, and none before.
  subroutine make_string(text, string, verdict)
    character(*), intent(in) :: text
    character(:), allocatable, intent(out) :: string
    type(outcome), intent(inout) :: verdict

    if (index(text, c_null_char) > 0 .and. .not. failed(verdict)) verdict = outcome(RR_PARSE, "a NUL in the text")
    string = trim(text)//c_null_char
  end subroutine make_string

  subroutine strings_of_texts(texts, made, verdict)
    type(rr_text), intent(in) :: texts(:)
    type(strings), intent(out), target :: made
    type(outcome), intent(inout) :: verdict
    character(:), allocatable :: string
    integer :: i, first

    made%count = size(texts)
    allocate (made%pointers(size(texts)), made%letters(sum([(len(texts(i)%text) + 1, i=1, size(texts))])))
    first = 1
    do i = 1, size(texts)
      call make_string(texts(i)%text, string, verdict)
      made%letters(first:first + len(string) - 1) = transfer(string, made%letters)
      made%pointers(i) = c_loc(made%letters(first))
      first = first + len(string)
    end do
  end subroutine strings_of_texts

  subroutine strings_of_characters(texts, made, verdict)
    character(*), intent(in), optional :: texts(:)
    type(strings), intent(out), target :: made
    type(outcome), intent(inout) :: verdict
    type(rr_text), allocatable :: listed(:)
    integer :: i

    if (present(texts)) then
      allocate (listed(size(texts)))
    else
      allocate (listed(0))
    end if
    do i = 1, size(listed)
      listed(i)%text = texts(i)
    end do
    call strings_of_texts(listed, made, verdict)
  end subroutine strings_of_characters

  !> An RR_PART of the number; empty for null.
  subroutine number_text(number, part, text, verdict)
    type(c_ptr), intent(in) :: number
    integer, intent(in) :: part
    character(:), allocatable, intent(out) :: text
    type(outcome), intent(inout) :: verdict
    type(c_ptr) :: made
    integer(c_int32_t) :: status

    status = c_number_to_text(number, part, made)
    if (c_associated(number)) call note_failure(verdict, status)
    call take_text(made, text)
  end subroutine number_text
end module ratrec_handles

!> The Fortran module, on the case files and under every floating-point state.
program test_ratrec
  use, intrinsic :: ieee_arithmetic, only: ieee_all, ieee_down, ieee_get_flag, ieee_get_halting_mode, &
    ieee_get_rounding_mode, ieee_get_underflow_mode, ieee_nearest, ieee_round_type, ieee_set_flag, ieee_set_halting_mode, &
    ieee_set_rounding_mode, ieee_set_underflow_mode, ieee_to_zero, ieee_up, ieee_usual, operator(==)
  use, intrinsic :: iso_c_binding, only: c_associated, c_char, c_f_pointer, c_int, c_null_char, c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: int64, real128, real32, real64
  use ratrec, only: RR_AMBIGUOUS, rr_error_budget, rr_evidence, rr_examine, rr_fraction, RR_INVALID, RR_LIKELY, &
    RR_NO_FRACTION, RR_OK, RR_OVERFLOW, RR_PARSE, rr_recover, rr_recover_factors, rr_recover_vector, RR_RULE_ZHANG_FENG, &
    rr_recover_text, RR_SINGULAR, rr_solve, rr_text, rr_tolerance, RR_UNDECIDED
  use ratrec_status, only: c_strlen
  implicit none

  interface
    subroutine cases_open(directory, name) bind(c)
      import :: c_char
      implicit none
      character(kind=c_char), intent(in) :: directory(*), name(*)
    end subroutine cases_open
    integer(c_int) function cases_next() bind(c)
      import :: c_int
      implicit none
    end function cases_next
    integer(c_int) function cases_status() bind(c)
      import :: c_int
      implicit none
    end function cases_status
    type(c_ptr) function cases_field(key) bind(c)
      import :: c_char, c_ptr
      implicit none
      character(kind=c_char), intent(in) :: key(*)
    end function cases_field
    type(c_ptr) function cases_item(key, at) bind(c)
      import :: c_char, c_ptr, c_size_t
      implicit none
      character(kind=c_char), intent(in) :: key(*)
      integer(c_size_t), value :: at
    end function cases_item
    integer(c_int) function set_comma_locale() bind(c)
      import :: c_int
      implicit none
    end function set_comma_locale
  end interface

  character(4096) :: argument
  type(rr_fraction) :: unchecked
  integer :: held = 0, broken = 0

  call get_command_argument(1, argument)
  if (argument == "without-stat") call rr_recover(0.5, 0.4, 9, unchecked)
  call case_file("edges")
  call case_file("reported")
  call case_file("spellings")
  call case_file("real")
  call vector_file()
  call shapes_and_kinds()
  call host_states()
  print "(i0, ' checks held, ', i0, ' did not')", held, broken
  if (broken > 0 .or. held < 3000) error stop 1

contains

  subroutine check(holds, what)
    logical, intent(in) :: holds
    character(*), intent(in) :: what

    held = held + merge(1, 0, holds)
    broken = broken + merge(0, 1, holds)
    if (.not. holds) print "(2a)", "failed: ", what
  end subroutine check

  function copied(pointer) result(text)
    type(c_ptr), intent(in) :: pointer
    character(:), allocatable :: text
    character(kind=c_char), pointer :: letters(:)

    text = ""
    if (.not. c_associated(pointer)) return
    call c_f_pointer(pointer, letters, [c_strlen(pointer)])
    text = repeat(" ", size(letters))
    if (len(text) > 0) text(:) = transfer(letters, text)
  end function copied

  function field(key) result(text)
    character(*), intent(in) :: key
    character(:), allocatable :: text

    text = copied(cases_field(key//c_null_char))
  end function field

  real(real64) function double(text)
    character(*), intent(in) :: text

    read (text, *) double
  end function double

  integer(int64) function whole(text)
    character(*), intent(in) :: text

    read (text, *) whole
  end function whole

  function spelled(fraction) result(text)
    type(rr_fraction), intent(in) :: fraction
    character(50) :: text

    text = ""
    if (fraction%den /= 0) write (text, "(i0, '/', i0)") fraction%num, fraction%den
  end function spelled

  subroutine check_case(stat, found)
    integer, intent(in) :: stat
    character(*), intent(in) :: found
    character(:), allocatable :: expected
    integer :: status

    expected = field("fraction")
    status = cases_status()
    call check(stat == status .and. found == expected, field("x"))
  end subroutine check_case

  !> The module has no call for the nearest fraction.
  subroutine case_file(name)
    character(*), intent(in) :: name
    character(:), allocatable :: x, error, max_den
    type(rr_fraction) :: one, many(9)
    type(rr_evidence) :: fit
    integer :: stat, worst

    call cases_open(trim(argument)//c_null_char, name//c_null_char)
    do while (cases_next() /= 0)
      x = field("x")
      error = field("error")
      max_den = field("max_den")
      select case (field("call"))
      case ("text")
        if (error == "") error = "0"
        call rr_examine(x, fit, error, max_den, stat)
        call check_case(stat, fit%num//repeat("/", min(1, len(fit%den)))//fit%den)
        cycle
      case ("double")
        call rr_recover(double(x), double(error), whole(max_den), one, stat)
        call rr_recover(spread(double(x), 1, 9), double(error), whole(max_den), many, worst)
      case ("float")
        call rr_recover(real(double(x), real32), double(error), whole(max_den), one, stat)
        call rr_recover(spread(real(double(x), real32), 1, 9), double(error), whole(max_den), many, worst)
      case default
        cycle
      end select
      call check_case(stat, spelled(one))
      call check_case(worst, spelled(many(9)))
    end do
  end subroutine case_file

  subroutine vector_file()
    real(real64) :: x(64)
    integer(int64) :: truth(64), num(64), den
    integer(c_size_t) :: n
    integer :: stat

    call cases_open(trim(argument)//c_null_char, "vectors"//c_null_char)
    do while (cases_next() /= 0)
      n = 0
      do while (c_associated(cases_item("x"//c_null_char, n)))
        x(n + 1) = double(copied(cases_item("x"//c_null_char, n)))
        truth(n + 1) = whole(copied(cases_item("num"//c_null_char, n)))
        n = n + 1
      end do
      call rr_recover_vector(x(:n), double(field("error")), whole(field("max_den")), num(:n), den, stat)
      if (field("enough") == "true") call check(stat == RR_OK, field("note"))
      call check(stat /= RR_OK .or. all(num(:n) == truth(:n)), field("note"))
    end do
  end subroutine vector_file

  subroutine shapes_and_kinds()
    type(rr_fraction) :: one, cube(30, 20, 4), deep(1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2)
    real(real64) :: x(30, 20, 4)
    integer(int64) :: num(2), den
    character(:), allocatable :: errmsg
    integer :: stat, i

    x = reshape([(real(i, real64)/7, i=1, size(x))], shape(x))
    call rr_recover(x(::3, 20:1:-1, :), 0, 9, cube(2::3, :, :))
    call check(all(7*cube(2::3, :, :)%num == nint(7*x(::3, 20:1:-1, :))*cube(2::3, :, :)%den), "strides")
    call rr_recover(reshape([1, -2]/3.0_real128, shape(deep)), 1.0e-33_real128, "1e15", deep)
    call check(all(deep%den == 3) .and. sum(deep%num) == -1, "rank 15")
    call rr_recover(1234567890123456.0_real128/9999999999999937_int64, 0, 10_int64**16, one)
    call check(one%den == 9999999999999937_int64, "real128")
    call rr_recover(2.0_real128**70, 0, 1, one, stat)
    call check(stat == RR_OVERFLOW .and. one%den == 0, "overflow")
    x(3, 2, 1) = 0.123456_real64
    call rr_recover(x, 0, 9, cube, stat, errmsg)
    call check(stat == RR_NO_FRACTION .and. errmsg == "element 33: no fraction fits", errmsg)
    call rr_recover(x(:2, 1, 1), 0, 9, cube(:3, 1, 1), stat)
    call check(stat == RR_INVALID, "shapes that differ")
    call rr_recover(0.5, .true., 9, one, stat, errmsg)
    call check(stat == RR_INVALID .and. one%den == 0, errmsg)
    call rr_recover_vector([0.25, -1.0/6], 0, 20, num, den)
    call check(all(num == [3, -2]) .and. den == 12, "a vector of real32")
    call rr_recover_vector(x(9:4:-5, 1, 1), 0, 20, num(2:1:-1), den)
    call check(all(num == [4, 9]) .and. den == 7, "a vector with a stride")
  end subroutine shapes_and_kinds

  !> One use of every call. Its inputs are constants, so it does no arithmetic of its own.
  subroutine every_call()
    real(real64), parameter :: x(9) = [1, 2, 3, 4, 5, 6, 7, 8, 9]/7.0_real64, subnormal = transfer(3_int64, 1.0_real64)
    integer(int64), parameter :: a(2, 2) = reshape([3, 0, 1, 4], [2, 2])
    type(rr_fraction) :: many(9)
    type(rr_evidence) :: fit
    type(rr_text), allocatable :: texts(:), table(:, :)
    character(:), allocatable :: text
    real(real64) :: radius
    integer(int64) :: num(9), den
    integer :: stat

    call rr_recover(x, 0, 1000, many)
    call check(many(9)%num == 9 .and. many(7)%den == 1, "array")
    call rr_recover(spread(subnormal, 1, 9), 0, 1000, many, stat)
    call check(stat == RR_NO_FRACTION, "subnormal")
    call rr_recover_vector(x, 1.0e-9_real64, 10000000, num, den)
    call check(den == 7, "vector")
    call rr_tolerance(170, radius, RR_RULE_ZHANG_FENG)
    call check(transfer(radius, den) == transfer(1.0118262249168278e-07_real64, den), "tolerance")
    call rr_error_budget(100000000, 1.0_real64, radius, stat, text)
    call check(stat == RR_AMBIGUOUS, text)
    call rr_recover_text("-0.810651  ", "170", fit%num, fit%den)
    call check(fit%num == "-137" .and. fit%den == "169", "text")
    call rr_recover_text("0.810651", "9", fit%num, fit%den, stat)
    call check(stat == RR_NO_FRACTION .and. fit%num == "", "text with no fraction")
    call rr_examine(" 0.33  ", fit, max_den=100, stat=stat)
    call check(stat == RR_AMBIGUOUS .and. fit%second == "9/28" .and. fit%unique_up_to == "27", "evidence")
    call check(fit%digits_needed == 5, "digits")
    call rr_examine(x(1), fit, stat=stat)
    call check(stat == RR_LIKELY .and. fit%den == "7" .and. fit%log10_chance < -14, "no bound")
    call rr_examine("0,5", fit, stat=stat, errmsg=text)
    call check(stat == RR_PARSE .and. index(text, "with a point") > 0 .and. fit%num == "", text)
    call rr_recover_factors("4x^2 - 1", ["x - 0.49", "2x + 1  "], texts, text)
    call check(text == "4" .and. texts(2)%text == "x + 1/2", "factors")
    call rr_recover_factors("4x^2 - 1", ["x - 0.49"], texts, text, stat)
    call check(stat == RR_UNDECIDED, "too few factors")
    call rr_solve(a, [1_int64, 1_int64], texts, text, divide_roughly)
    call check(texts(1)%text == "1" .and. text == "4", "own solver")
    call rr_solve(a, transpose(a), table, text)
    call check(table(1, 2)%text == "-4" .and. table(2, 1)%text == "3" .and. text == "12", "several columns")
    call rr_solve(0*a, a, table, text, stat=stat)
    call check(stat == RR_SINGULAR .and. text == "", "singular")
  end subroutine every_call

  subroutine host_states()
    type(ieee_round_type), parameter :: modes(4) = [ieee_nearest, ieee_up, ieee_down, ieee_to_zero]
    type(ieee_round_type) :: mode
    logical :: raised(size(ieee_usual)), halting(size(ieee_usual)), gradual
    integer :: i

    call check(set_comma_locale() == 1, "a locale with a decimal comma")
    do i = 1, 8
      call ieee_set_flag(ieee_all, .false.)
      call ieee_set_rounding_mode(modes(1 + mod(i, 4)))
      call ieee_set_underflow_mode(i > 4)
      call ieee_set_halting_mode(ieee_usual, mod(i, 2) == 0)
      call every_call()
      call ieee_get_flag(ieee_usual, raised)
      call ieee_get_rounding_mode(mode)
      call ieee_get_underflow_mode(gradual)
      call ieee_get_halting_mode(ieee_usual, halting)
      call check(.not. any(raised) .and. mode == modes(1 + mod(i, 4)), "flags and rounding mode")
      call check((gradual .eqv. i > 4) .and. all(halting .eqv. mod(i, 2) == 0), "underflow and traps")
    end do
  end subroutine host_states

  subroutine divide_roughly(x)
    real(real64), intent(inout) :: x(:)

    x = x/3.5_real64
  end subroutine divide_roughly
end program test_ratrec

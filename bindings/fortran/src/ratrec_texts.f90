!> The calls whose answers may have any size, and so come as text.
module ratrec_texts
  use, intrinsic :: iso_c_binding, only: c_double, c_f_pointer, c_funloc, c_funptr, c_int32_t, c_loc, &
    c_null_char, c_null_funptr, c_null_ptr, c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: int64, real64
  use ratrec_c, only: c_explain, c_interval_free, c_known_free, c_matrix_free, c_matrix_from_i64, c_number_free, &
    c_recover_factors, c_recover_interval, c_recover_str, c_result_digits_needed, c_result_fraction, c_result_free, &
    c_result_log10_chance, c_result_second, c_result_unique_up_to, c_solve
  use ratrec_handles, only: make_interval, make_known, make_strings, number_text, strings
  use ratrec_status, only: message_of, note, outcome, report, RR_AMBIGUOUS, RR_NO_FRACTION, RR_OK, RR_PARSE, take_text
  implicit none
  private
  public :: rr_examine, rr_recover_factors, rr_recover_text, rr_solve, rr_solver

  type, public :: rr_text
    character(:), allocatable :: text
  end type rr_text

  !> A fraction and the evidence for it, as rr_result in ratrec.h. What does not apply is empty.
  type, public :: rr_evidence
    character(:), allocatable :: num, den, second, unique_up_to
    real(real64) :: log10_chance = 0
    integer(int64) :: digits_needed = 0
  end type rr_evidence

  abstract interface
    !> Overwrites x with roughly inverse(a) x.
    subroutine rr_solver(x)
      import :: real64
      implicit none
      real(real64), intent(inout) :: x(:)
    end subroutine rr_solver
  end interface

  type :: solver_context
    procedure(rr_solver), pointer, nopass :: solver
  end type solver_context

  !> Solves a x = b exactly: x is num / den, in the shape of b. With the caller's solver, that a
  !> is nonsingular is the caller's claim.
  interface rr_solve
    module procedure solve_one, solve_many
  end interface rr_solve

contains

  !> Recovers a real or text of any precision. Without max_den the best stat is RR_LIKELY. form is an
  !> RR_FORM for text.
  subroutine rr_examine(x, evidence, error, max_den, stat, errmsg, form)
    class(*), intent(in) :: x
    type(rr_evidence), intent(out) :: evidence
    class(*), intent(in), optional :: error, max_den
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    integer, intent(in), optional :: form
    type(outcome) :: verdict
    type(c_ptr) :: interval, known, fit, advice

    call make_interval(x, error, interval, verdict, form)
    call make_known(max_den, known, verdict)
    call note(verdict, c_recover_interval(interval, known, fit, verdict%why))
    if (verdict%status == RR_AMBIGUOUS .or. verdict%status == RR_NO_FRACTION) then
      if (c_explain(interval, known, advice, verdict%why) == RR_OK) call take_text(advice, verdict%message)
      call note(verdict, (verdict%status))
    end if
    call number_text(c_result_fraction(fit), 1, evidence%num, verdict)
    call number_text(c_result_fraction(fit), 2, evidence%den, verdict)
    call number_text(c_result_second(fit), 0, evidence%second, verdict)
    call number_text(c_result_unique_up_to(fit), 0, evidence%unique_up_to, verdict)
    evidence%log10_chance = c_result_log10_chance(fit)
    evidence%digits_needed = c_result_digits_needed(fit)
    call c_result_free(fit)
    call c_known_free(known)
    call c_interval_free(interval)
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_examine

  !> As rr_examine, without the evidence. For a short decimal this is the quickest call.
  subroutine rr_recover_text(x, max_den, num, den, stat, errmsg)
    character(*), intent(in) :: x, max_den
    character(:), allocatable, intent(out) :: num, den
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(outcome) :: verdict
    type(c_ptr) :: parts(2)

    parts = c_null_ptr
    if (index(x//max_den, c_null_char) > 0) then
      verdict = outcome(RR_PARSE, "a NUL in the text")
    else
      call note(verdict, c_recover_str(x//c_null_char, "0"//c_null_char, max_den//c_null_char, parts(1), parts(2), &
        verdict%why))
    end if
    call take_text(parts(1), num)
    call take_text(parts(2), den)
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_recover_text

  !> The exact monic factors that the approximate ones stand for, and the constant.
  subroutine rr_recover_factors(polynomial, approximate, factors, constant, stat, errmsg)
    character(*), intent(in) :: polynomial, approximate(:)
    type(rr_text), allocatable, intent(out) :: factors(:)
    character(:), allocatable, intent(out) :: constant
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(strings), target :: inputs
    type(c_ptr) :: outputs(size(approximate)), leading
    type(outcome) :: verdict
    integer :: i

    if (index(polynomial, c_null_char) > 0 .or. any(index(approximate, c_null_char) > 0)) then
      verdict = outcome(RR_PARSE, "a NUL in the text")
    end if
    outputs = c_null_ptr
    allocate (factors(size(approximate)))
    call make_strings(approximate, inputs, verdict)
    call note(verdict, c_recover_factors(polynomial//c_null_char, size(outputs, kind=c_size_t), inputs%pointers, &
      outputs, leading, verdict%why))
    call take_text(leading, constant)
    do i = 1, size(approximate)
      call take_text(outputs(i), factors(i)%text)
    end do
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_recover_factors

  integer(c_int32_t) function on_solve(context, n, x) bind(c, name="")
    type(c_ptr), value :: context
    integer(c_size_t), value :: n
    real(c_double), intent(inout) :: x(n)
    type(solver_context), pointer :: own

    call c_f_pointer(context, own)
    call own%solver(x)
    on_solve = 0
  end function on_solve

  subroutine solve(a, b, num, den, solver, verdict)
    integer(int64), intent(in) :: a(:, :), b(:, :)
    type(rr_text), allocatable, intent(out) :: num(:, :)
    character(:), allocatable, intent(out) :: den
    procedure(rr_solver), optional :: solver
    type(outcome), intent(out) :: verdict
    type(solver_context), target :: context
    type(c_ptr), allocatable :: by_rows(:, :)
    type(c_ptr) :: left, right, common
    type(c_funptr) :: callback
    integer :: i, j

    callback = c_null_funptr
    if (present(solver)) then
      callback = c_funloc(on_solve)
      context%solver => solver
    end if
    allocate (num(size(b, 1), size(b, 2)))
    allocate (by_rows(size(b, 2), size(b, 1)))
    by_rows = c_null_ptr
    call note(verdict, c_matrix_from_i64(size(a, 1, c_size_t), size(a, 2, c_size_t), transpose(a), left, verdict%why))
    call note(verdict, c_matrix_from_i64(size(b, 1, c_size_t), size(b, 2, c_size_t), transpose(b), right, verdict%why))
    call note(verdict, c_solve(left, right, callback, c_null_funptr, c_loc(context), by_rows, common, verdict%why))
    do j = 1, size(b, 2)
      do i = 1, size(b, 1)
        call number_text(by_rows(j, i), 0, num(i, j)%text, verdict)
        call c_number_free(by_rows(j, i))
      end do
    end do
    call number_text(common, 0, den, verdict)
    call c_number_free(common)
    call c_matrix_free(left)
    call c_matrix_free(right)
  end subroutine solve

  subroutine solve_many(a, b, num, den, solver, stat, errmsg)
    integer(int64), intent(in) :: a(:, :), b(:, :)
    type(rr_text), allocatable, intent(out) :: num(:, :)
    character(:), allocatable, intent(out) :: den
    procedure(rr_solver), optional :: solver
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(outcome) :: verdict

    call solve(a, b, num, den, solver, verdict)
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine solve_many

  subroutine solve_one(a, b, num, den, solver, stat, errmsg)
    integer(int64), intent(in) :: a(:, :), b(:)
    type(rr_text), allocatable, intent(out) :: num(:)
    character(:), allocatable, intent(out) :: den
    procedure(rr_solver), optional :: solver
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(rr_text), allocatable :: columns(:, :)
    type(outcome) :: verdict

    call solve(a, reshape(b, [size(b), 1]), columns, den, solver, verdict)
    num = columns(:, 1)
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine solve_one
end module ratrec_texts

!> Exact solutions of square systems of integers, over one common denominator.
module ratrec_solves
  use, intrinsic :: iso_c_binding, only: c_funloc, c_funptr, c_null_funptr, c_null_ptr, c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: int64
  use ratrec_c, only: c_matrix_from_i64, c_number_free, c_solve, RR_PART_FRACTION
  use ratrec_callbacks, only: on_solve, rr_solver
  use ratrec_handles, only: number_text, rr_text
  use ratrec_sessions, only: begin, context_of, release, session
  use ratrec_status, only: message_of, note, outcome, report
  implicit none
  private
  public :: rr_solve

  !> Solves a x = b exactly: x is num / den, in the shape of b.
  interface rr_solve
    module procedure solve_one, solve_many
  end interface rr_solve

contains

  subroutine solve(a, b, num, den, solver, verdict)
    integer(int64), intent(in) :: a(:, :), b(:, :)
    type(rr_text), allocatable, intent(out) :: num(:, :)
    character(:), allocatable, intent(out) :: den
    procedure(rr_solver), optional :: solver
    type(outcome), intent(out) :: verdict
    type(session), target :: job
    type(c_ptr), allocatable :: by_rows(:, :)
    type(c_ptr) :: left, right, context, common
    type(c_funptr) :: callback
    integer :: i, j

    call begin(job)
    callback = c_null_funptr
    if (present(solver)) then
      callback = c_funloc(on_solve)
      job%caller%solver => solver
    end if
    context = context_of(job)
    allocate (num(size(b, 1), size(b, 2)))
    allocate (by_rows(size(b, 2), size(b, 1)))
    by_rows = c_null_ptr
    call note(verdict, c_matrix_from_i64(size(a, 1, c_size_t), size(a, 2, c_size_t), transpose(a), left, verdict%why))
    call note(verdict, c_matrix_from_i64(size(b, 1, c_size_t), size(b, 2, c_size_t), transpose(b), right, verdict%why))
    job%matrices = [left, right]
    call note(verdict, c_solve(left, right, callback, c_null_funptr, context, by_rows, common, verdict%why))
    do j = 1, size(b, 2)
      do i = 1, size(b, 1)
        call number_text(by_rows(j, i), RR_PART_FRACTION, num(i, j)%text, verdict)
        call c_number_free(by_rows(j, i))
      end do
    end do
    call number_text(common, RR_PART_FRACTION, den, verdict)
    call c_number_free(common)
    call release(job)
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
end module ratrec_solves

!> Linear programs.
module ratrec_optima
  use, intrinsic :: iso_c_binding, only: c_int32_t, c_null_ptr, c_ptr
  use, intrinsic :: iso_fortran_env, only: int64
  use ratrec_bulk, only: make_values
  use ratrec_c, only: c_optimum
  use ratrec_matrices, only: make_matrix, rr_matrix, takes_bits
  use ratrec_sessions, only: begin, conclude, rr_options, session
  use ratrec_status, only: message_of, report
  use ratrec_trees, only: rr_answer
  implicit none
  private
  public :: rr_optimum

contains

  !> Minimises c x where row_lower <= a x <= row_upper and lower <= x <= upper. The answer has the proved verdict
  !> as its "kind", and as they apply "x", "value", "duals" and "ray".
  !>
  !> A list of bounds has one entry for all, or one for each. An infinity is no bound, nor is a list that is left out,
  !> except that lower is then 0. Reals are read as those of a are. start, duals and basis are any solver's result, and
  !> only save time; basis lists the basic columns, with row i as the number of columns plus i.
  subroutine rr_optimum(c, a, answer, row_lower, row_upper, lower, upper, start, duals, basis, options, stat, errmsg)
    class(*), intent(in) :: c(:)
    type(rr_matrix), intent(in) :: a
    type(rr_answer), intent(out) :: answer
    class(*), intent(in), optional :: row_lower(:), row_upper(:), lower(:), upper(:), start(:), duals(:)
    integer, intent(in), optional :: basis(:)
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(session), target :: job
    type(c_ptr) :: costs, matrix, row_bounds(2), bounds(2), point, multipliers, basic
    integer(c_int32_t) :: status

    call begin(job, options)
    call make_values(job, c, costs, takes_bits(a))
    call make_values(job, row_lower, row_bounds(1), takes_bits(a))
    call make_values(job, row_upper, row_bounds(2), takes_bits(a))
    call make_values(job, lower, bounds(1), takes_bits(a))
    call make_values(job, upper, bounds(2), takes_bits(a))
    call make_values(job, start, point)
    call make_values(job, duals, multipliers)
    basic = c_null_ptr
    if (present(basis)) call make_values(job, basis - 1_int64, basic)
    ! The matrix comes last. After any failure it is null, so a list that failed is not taken for one left out.
    call make_matrix(job, a, matrix)
    status = c_optimum(costs, matrix, row_bounds(1), row_bounds(2), bounds(1), bounds(2), point, multipliers, basic, &
      job%options, job%answer, job%verdict%why)
    call conclude(job, status, answer)
    call report(job%verdict, stat)
    if (present(errmsg)) errmsg = message_of(job%verdict)
  end subroutine rr_optimum
end module ratrec_optima

!> Exact linear algebra. Every answer is proved, and a fraction comes as text such as "-3/7".
module ratrec_linear
  use, intrinsic :: iso_c_binding, only: c_int32_t, c_loc, c_null_funptr, c_null_ptr, c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: int64
  use ratrec_answers, only: extras
  use ratrec_c, only: c_charpoly, c_det, c_det_polynomials, c_eigen, c_inverse, c_nullspace, c_rank, c_solutions, c_solve_rows
  use ratrec_handles, only: make_strings, rr_text, strings
  use ratrec_matrices, only: has_texts, make_matrix, rr_matrix, square_of_texts
  use ratrec_sessions, only: begin, conclude, rr_options, session
  use ratrec_status, only: message_of, outcome, report, RR_NO_FRACTION, RR_PARSE
  use ratrec_trees, only: rr_answer
  implicit none
  private
  public :: rr_charpoly, rr_det, rr_eigen, rr_inverse, rr_nullspace, rr_rank, rr_solutions, rr_solve_rows

contains

  !> The whole of a call on one matrix. Its caller sets errmsg, whose length GNU Fortran loses if it is passed on.
  subroutine ask(question, a, options, answer, verdict, stat, wanted)
    procedure(c_rank) :: question
    type(rr_matrix), intent(in) :: a
    type(rr_options), intent(in), optional :: options
    type(rr_answer), intent(out) :: answer
    type(outcome), intent(out) :: verdict
    integer, intent(out), optional :: stat
    type(extras), intent(in), optional :: wanted
    type(session), target :: job
    type(c_ptr) :: matrix
    integer(c_int32_t) :: status

    call begin(job, options)
    call make_matrix(job, a, matrix)
    status = question(matrix, job%options, job%answer, job%verdict%why)
    call conclude(job, status, answer, wanted)
    call report(job%verdict, stat)
    verdict = job%verdict
  end subroutine ask

  !> Empty after a failure. Entries that are text may be polynomials.
  subroutine rr_det(a, det, options, stat, errmsg)
    type(rr_matrix), intent(in) :: a
    character(:), allocatable, intent(out) :: det
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(session), target :: job
    type(rr_answer) :: answer
    type(c_ptr) :: matrix
    integer(c_int32_t) :: status
    type(rr_text), allocatable :: entries(:)
    type(strings), target :: polynomials
    integer(c_size_t) :: order

    call begin(job, options)
    call make_matrix(job, a, matrix)
    if (job%verdict%status == RR_PARSE .and. has_texts(a)) then
      job%verdict = outcome()
      call square_of_texts(a, order, entries, job%verdict)
      call make_strings(entries, polynomials, job%verdict)
      status = c_det_polynomials(order, polynomials%pointers, job%options, job%answer, job%verdict%why)
    else
      status = c_det(matrix, job%options, job%answer, job%verdict%why)
    end if
    call conclude(job, status, answer)
    det = answer%text()
    call report(job%verdict, stat)
    if (present(errmsg)) errmsg = message_of(job%verdict)
  end subroutine rr_det

  !> 0 after a failure.
  subroutine rr_rank(a, rank, options, stat, errmsg)
    type(rr_matrix), intent(in) :: a
    integer, intent(out) :: rank
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(rr_answer) :: answer
    type(outcome) :: verdict

    call ask(c_rank, a, options, answer, verdict, stat)
    rank = nint(sum(answer%doubles()))
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_rank

  !> RR_SINGULAR if there is none.
  subroutine rr_inverse(a, inverse, options, stat, errmsg)
    type(rr_matrix), intent(in) :: a
    type(rr_text), allocatable, intent(out) :: inverse(:, :)
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(rr_answer) :: answer
    type(outcome) :: verdict

    call ask(c_inverse, a, options, answer, verdict, stat)
    inverse = answer%table()
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_inverse

  !> The columns of basis span the null space.
  subroutine rr_nullspace(a, basis, options, stat, errmsg)
    type(rr_matrix), intent(in) :: a
    type(rr_text), allocatable, intent(out) :: basis(:, :)
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(rr_answer) :: answer
    type(outcome) :: verdict

    call ask(c_nullspace, a, options, answer, verdict, stat)
    basis = answer%table(transposed=.true.)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_nullspace

  !> The first column of x is a solution, and the others span the null space. For RR_NO_FRACTION
  !> there is none, and the only column of x is the proof: a y with y a = 0, and y b not 0.
  subroutine rr_solutions(a, b, x, options, stat, errmsg)
    type(rr_matrix), intent(in) :: a, b
    type(rr_text), allocatable, intent(out) :: x(:, :)
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(session), target :: job
    type(rr_answer) :: answer
    type(c_ptr) :: left, right
    integer(c_int32_t) :: status

    call begin(job, options)
    call make_matrix(job, a, left)
    call make_matrix(job, b, right)
    status = c_solutions(left, right, job%options, job%answer, job%verdict%why)
    call conclude(job, status, answer)
    x = answer%table(transposed=.true.)
    if (job%verdict%status == RR_NO_FRACTION) job%verdict%message = "it is proved that the system has no solution"
    call report(job%verdict, stat)
    if (present(errmsg)) errmsg = message_of(job%verdict)
  end subroutine rr_solutions

  !> These rows of the solution of a x = b, counted from 1.
  subroutine rr_solve_rows(a, b, rows, x, options, stat, errmsg)
    type(rr_matrix), intent(in) :: a, b
    integer, intent(in) :: rows(:)
    type(rr_text), allocatable, intent(out) :: x(:, :)
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(session), target :: job
    type(rr_answer) :: answer
    type(c_ptr) :: left, right
    integer(c_int32_t) :: status
    integer(int64), allocatable, target :: wanted(:)

    call begin(job, options)
    call make_matrix(job, a, left)
    call make_matrix(job, b, right)
    ! The spare entry keeps an empty list from being NULL, which stands for all rows.
    allocate (wanted, source=[rows - 1_int64, 0_int64])
    status = c_solve_rows(left, right, size(rows, kind=c_size_t), c_loc(wanted), c_null_funptr, c_null_ptr, &
      job%options, job%answer, job%verdict%why)
    call conclude(job, status, answer)
    x = answer%table()
    call report(job%verdict, stat)
    if (present(errmsg)) errmsg = message_of(job%verdict)
  end subroutine rr_solve_rows

  !> The entries of the answer are the coefficients of det(x I - a), the constant first.
  subroutine rr_charpoly(a, answer, options, stat, errmsg)
    type(rr_matrix), intent(in) :: a
    type(rr_answer), intent(out) :: answer
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(outcome) :: verdict

    call ask(c_charpoly, a, options, answer, verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_charpoly

  !> The parts of the answer are the distinct eigenvalues. Each has its "value", "multiplicity" and "polynomial", its
  !> "form" if there is a short one, and on request its "vectors".
  subroutine rr_eigen(a, answer, vectors, options, stat, errmsg)
    type(rr_matrix), intent(in) :: a
    type(rr_answer), intent(out) :: answer
    logical, intent(in), optional :: vectors
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(outcome) :: verdict
    type(extras) :: wanted

    wanted%forms = .true.
    if (present(vectors)) wanted%later = vectors
    call ask(c_eigen, a, options, answer, verdict, stat, wanted)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_eigen
end module ratrec_linear

!> Exact linear algebra. Every answer is proved, and comes as text such as "-3/7".
module ratrec_matrices
  use, intrinsic :: iso_c_binding, only: c_loc, c_null_funptr, c_null_ptr, c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: int32, int64, real32, real64
  use ratrec_answers, only: answer_table, rr_finding
  use ratrec_bulk, only: make_values
  use ratrec_c, only: c_answer_free, c_det, c_inverse, c_matrix_free, c_matrix_from_values, c_nullspace, c_options_free, &
    c_rank, c_solutions, c_solve_rows, c_values_free
  use ratrec_sessions, only: begin, rr_options, session
  use ratrec_status, only: message_of, note, outcome, refuse, report, RR_LIKELY, RR_NO_FRACTION, RR_OK
  use ratrec_texts, only: rr_text
  implicit none
  private
  public :: make_matrix, rr_det, rr_inverse, rr_matrix, rr_nullspace, rr_rank, rr_solutions, rr_solve_rows

  !> Entries that are taken exactly, each with its place counted from 0.
  type :: rr_matrix
    private
    integer(int64) :: rows = 0, columns = 0
    integer(int64), allocatable :: row_of(:), column_of(:), words(:)
    real(real64), allocatable :: doubles(:)
    type(rr_text), allocatable :: texts(:)
  end type rr_matrix

  !> rr_matrix(a), or rr_matrix(rows, columns, row_of, column_of, values) with places counted from 1.
  !> Entries are integers, real32, real64, text, rr_text or the findings of rr_guess.
  interface rr_matrix
    module procedure dense, sparse
  end interface rr_matrix

  integer, parameter :: determinant = 1, ranking = 2, inversion = 3, kernel = 4, all_solutions = 5, some_rows = 6

contains

  !> gfortran indexes polymorphic text wrongly, so such an array is only passed on whole.
  subroutine store_texts(matrix, texts, count)
    type(rr_matrix), intent(inout) :: matrix
    integer(int64), intent(in) :: count
    character(*), intent(in) :: texts(count)
    integer(int64) :: i

    allocate (matrix%texts(count))
    do i = 1, count
      matrix%texts(i)%text = texts(i)
    end do
  end subroutine store_texts

  !> Appends one column, or all of a sparse matrix. Other types leave no entries, which is refused later.
  subroutine store(matrix, x, first, count)
    type(rr_matrix), intent(inout) :: matrix
    class(*), intent(in) :: x(:)
    integer(int64), intent(in) :: first, count
    integer(int64) :: last, i

    last = first + size(x) - 1
    select type (x)
    type is (integer(int32))
      if (first == 1) allocate (matrix%words(count))
      matrix%words(first:last) = x
    type is (integer(int64))
      if (first == 1) allocate (matrix%words(count))
      matrix%words(first:last) = x
    type is (real(real32))
      if (first == 1) allocate (matrix%doubles(count))
      matrix%doubles(first:last) = x
    type is (real(real64))
      if (first == 1) allocate (matrix%doubles(count))
      matrix%doubles(first:last) = x
    type is (character(*))
      call store_texts(matrix, x, count)
    type is (rr_text)
      if (first == 1) allocate (matrix%texts(count))
      matrix%texts(first:last) = x
    type is (rr_finding)
      if (first == 1) allocate (matrix%texts(count))
      do i = first, last
        if (x(i - first + 1)%status == RR_LIKELY) matrix%texts(i)%text = x(i - first + 1)%text
      end do
    end select
  end subroutine store

  type(rr_matrix) function dense(a) result(matrix)
    class(*), intent(in) :: a(:, :)
    integer(int64) :: i, j

    matrix%rows = size(a, 1)
    matrix%columns = size(a, 2)
    allocate (matrix%row_of, source=[((i - 1, i=1, matrix%rows), j=1, matrix%columns)])
    allocate (matrix%column_of, source=[((j - 1, i=1, matrix%rows), j=1, matrix%columns)])
    select type (a)
    type is (character(*))
      call store_texts(matrix, a, size(a, kind=int64))
    class default
      do j = 1, merge(matrix%columns, 0_int64, matrix%rows > 0)
        call store(matrix, a(:, j), (j - 1)*matrix%rows + 1, size(a, kind=int64))
      end do
    end select
  end function dense

  type(rr_matrix) function sparse(rows, columns, row_of, column_of, values) result(matrix)
    integer, intent(in) :: rows, columns, row_of(:), column_of(:)
    class(*), intent(in) :: values(:)

    matrix%rows = rows
    matrix%columns = columns
    allocate (matrix%row_of, source=row_of - 1_int64)
    allocate (matrix%column_of, source=column_of - 1_int64)
    if (size(values) == size(row_of) .and. size(values) == size(column_of)) then
      call store(matrix, values, 1_int64, size(values, kind=int64))
    end if
  end function sparse

  subroutine make_matrix(a, matrix, verdict)
    type(rr_matrix), intent(in), target :: a
    type(c_ptr), intent(out) :: matrix
    type(outcome), intent(inout) :: verdict
    type(session), target :: unused
    type(c_ptr) :: values, places(2)

    places = c_null_ptr
    if (allocated(a%words)) then
      call make_values(a%words, unused, values, verdict)
    else if (allocated(a%doubles)) then
      call make_values(a%doubles, unused, values, verdict)
    else if (allocated(a%texts)) then
      call make_values(a%texts, unused, values, verdict)
    else
      if (a%rows*a%columns /= 0) call refuse(verdict, "a matrix needs integers, real32, real64 or text, with one place for each")
      call make_values([integer ::], unused, values, verdict)
    end if
    if (allocated(a%row_of)) then
      if (min(size(a%row_of), size(a%column_of)) > 0) places = [c_loc(a%row_of), c_loc(a%column_of)]
    end if
    call note(verdict, c_matrix_from_values(int(a%rows, c_size_t), int(a%columns, c_size_t), values, places(1), places(2), &
      matrix, verdict%why))
    call c_values_free(values)
  end subroutine make_matrix

  subroutine ask(question, a, entries, options, verdict, b, rows)
    integer, intent(in) :: question
    type(rr_matrix), intent(in) :: a
    type(rr_text), allocatable, intent(out) :: entries(:, :)
    type(rr_options), intent(in), optional :: options
    type(outcome), intent(inout) :: verdict
    type(rr_matrix), intent(in), optional :: b
    integer, intent(in), optional :: rows(:)
    integer(int64), allocatable, target :: wanted(:)
    type(session), target :: own
    type(c_ptr) :: left, right, answer

    right = c_null_ptr
    call begin(own, options, verdict)
    if (present(b)) call make_matrix(b, right, verdict)
    call make_matrix(a, left, verdict)
    select case (question)
    case (determinant)
      call note(verdict, c_det(left, own%handle, answer, verdict%why))
    case (ranking)
      call note(verdict, c_rank(left, own%handle, answer, verdict%why))
    case (inversion)
      call note(verdict, c_inverse(left, own%handle, answer, verdict%why))
    case (kernel)
      call note(verdict, c_nullspace(left, own%handle, answer, verdict%why))
    case (all_solutions)
      call note(verdict, c_solutions(left, right, own%handle, answer, verdict%why))
      if (verdict%status == RR_NO_FRACTION) verdict%message = "it is proved that the system has no solution"
    case default
      ! The spare entry keeps an empty list from being NULL, which stands for all rows.
      allocate (wanted, source=[rows - 1_int64, 0_int64])
      call note(verdict, c_solve_rows(left, right, size(rows, kind=c_size_t), c_loc(wanted), c_null_funptr, c_null_ptr, &
        own%handle, answer, verdict%why))
    end select
    call answer_table(answer, question == kernel .or. question == all_solutions, entries, verdict)
    call c_answer_free(answer)
    call c_matrix_free(left)
    call c_matrix_free(right)
    call c_options_free(own%handle)
  end subroutine ask

  !> Empty after a failure.
  subroutine rr_det(a, det, options, stat, errmsg)
    type(rr_matrix), intent(in) :: a
    character(:), allocatable, intent(out) :: det
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(outcome) :: verdict
    type(rr_text), allocatable :: entries(:, :)

    call ask(determinant, a, entries, options, verdict)
    det = ""
    if (verdict%status == RR_OK) det = entries(1, 1)%text
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_det

  !> 0 after a failure.
  subroutine rr_rank(a, rank, options, stat, errmsg)
    type(rr_matrix), intent(in) :: a
    integer, intent(out) :: rank
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(outcome) :: verdict
    type(rr_text), allocatable :: entries(:, :)

    call ask(ranking, a, entries, options, verdict)
    rank = 0
    if (verdict%status == RR_OK) read (entries(1, 1)%text, *) rank
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_rank

  !> RR_SINGULAR if there is none.
  subroutine rr_inverse(a, inverse, options, stat, errmsg)
    type(rr_matrix), intent(in) :: a
    type(rr_text), allocatable, intent(out) :: inverse(:, :)
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(outcome) :: verdict

    call ask(inversion, a, inverse, options, verdict)
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_inverse

  !> The columns of basis span the null space.
  subroutine rr_nullspace(a, basis, options, stat, errmsg)
    type(rr_matrix), intent(in) :: a
    type(rr_text), allocatable, intent(out) :: basis(:, :)
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(outcome) :: verdict

    call ask(kernel, a, basis, options, verdict)
    call report(verdict, stat)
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
    type(outcome) :: verdict

    call ask(all_solutions, a, x, options, verdict, b)
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_solutions

  !> These rows of the solution of a x = b, counted from 1.
  subroutine rr_solve_rows(a, b, rows, x, options, stat, errmsg)
    type(rr_matrix), intent(in) :: a, b
    integer, intent(in) :: rows(:)
    type(rr_text), allocatable, intent(out) :: x(:, :)
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(outcome) :: verdict

    call ask(some_rows, a, x, options, verdict, b, rows)
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_solve_rows
end module ratrec_matrices

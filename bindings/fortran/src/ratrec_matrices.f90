!> rr_matrix: a dense or sparse matrix of any type of entry, and its way into the library.
module ratrec_matrices
  use, intrinsic :: iso_c_binding, only: c_loc, c_null_ptr, c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: int32, int64, real32, real64
  use ratrec_answers, only: rr_finding
  use ratrec_bulk, only: make_values
  use ratrec_c, only: c_matrix_from_values
  use ratrec_handles, only: rr_text, wide
  use ratrec_sessions, only: session
  use ratrec_status, only: failed, note, outcome, refuse
  implicit none
  private
  public :: has_texts, make_matrix, rr_matrix, square_of_texts, takes_bits

  !> Entries, each with its place counted from 0. One of the lists holds them all.
  type :: rr_matrix
    private
    integer(int64) :: rows = 0, columns = 0
    integer(int64), allocatable :: row_of(:), column_of(:)
    integer(int64), allocatable :: words(:)
    real(real32), allocatable :: singles(:)
    real(real64), allocatable :: doubles(:)
    real(wide), allocatable :: wides(:)
    type(rr_text), allocatable :: texts(:)
    logical :: bits = .false.
  end type rr_matrix

  !> rr_matrix(a), or rr_matrix(rows, columns, row_of, column_of, values) with places counted from 1.
  !> Entries are integers, reals, text, rr_text or the findings of rr_guess. A real is the short number that was
  !> meant, or is refused; with bits it is its binary value.
  interface rr_matrix
    module procedure dense, sparse
  end interface rr_matrix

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
      if (first == 1) allocate (matrix%singles(count))
      matrix%singles(first:last) = x
    type is (real(real64))
      if (first == 1) allocate (matrix%doubles(count))
      matrix%doubles(first:last) = x
    type is (real(wide))
      if (first == 1) allocate (matrix%wides(count))
      matrix%wides(first:last) = x
    type is (character(*))
      call store_texts(matrix, x, count)
    type is (rr_text)
      if (first == 1) allocate (matrix%texts(count))
      matrix%texts(first:last) = x
    type is (rr_finding)
      if (first == 1) allocate (matrix%texts(count))
      do i = first, last
        if (allocated(x(i - first + 1)%text)) matrix%texts(i)%text = x(i - first + 1)%text
      end do
    end select
  end subroutine store

  type(rr_matrix) function dense(a, bits) result(matrix)
    class(*), intent(in) :: a(:, :)
    logical, intent(in), optional :: bits
    integer(int64) :: i, j

    if (present(bits)) matrix%bits = bits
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

  type(rr_matrix) function sparse(rows, columns, row_of, column_of, values, bits) result(matrix)
    integer, intent(in) :: rows, columns, row_of(:), column_of(:)
    class(*), intent(in) :: values(:)
    logical, intent(in), optional :: bits

    if (present(bits)) matrix%bits = bits
    matrix%rows = rows
    matrix%columns = columns
    allocate (matrix%row_of, source=row_of - 1_int64)
    allocate (matrix%column_of, source=column_of - 1_int64)
    if (size(values) == size(row_of) .and. size(values) == size(column_of)) then
      call store(matrix, values, 1_int64, size(values, kind=int64))
    end if
  end function sparse

  pure logical function takes_bits(a)
    type(rr_matrix), intent(in) :: a

    takes_bits = a%bits
  end function takes_bits

  pure logical function has_texts(a)
    type(rr_matrix), intent(in) :: a

    has_texts = allocated(a%texts)
  end function has_texts

  !> A matrix that the session frees. It is null after any failure so far.
  subroutine make_matrix(job, a, matrix)
    type(session), intent(inout), target :: job
    type(rr_matrix), intent(in), target :: a
    type(c_ptr), intent(out) :: matrix
    type(c_ptr) :: values, places(2)

    if (allocated(a%words)) then
      call make_values(job, a%words, values)
    else if (allocated(a%singles)) then
      call make_values(job, a%singles, values, a%bits)
    else if (allocated(a%doubles)) then
      call make_values(job, a%doubles, values, a%bits)
    else if (allocated(a%wides)) then
      call make_values(job, a%wides, values, a%bits)
    else if (allocated(a%texts)) then
      call make_values(job, a%texts, values, a%bits)
    else
      if (a%rows*a%columns /= 0) call refuse(job%verdict, "a matrix needs integers, reals or text, with one place for each")
      call make_values(job, [integer ::], values)
    end if
    places = c_null_ptr
    if (allocated(a%row_of)) then
      if (min(size(a%row_of), size(a%column_of)) > 0) places = [c_loc(a%row_of), c_loc(a%column_of)]
    end if
    call note(job%verdict, c_matrix_from_values(int(a%rows, c_size_t), int(a%columns, c_size_t), values, places(1), places(2), &
      matrix, job%verdict%why))
    job%matrices = [job%matrices, matrix]
  end subroutine make_matrix

  !> All entries of a square matrix of texts, by rows. Those that share a place are added, and the others are zero.
  subroutine square_of_texts(a, order, entries, verdict)
    type(rr_matrix), intent(in) :: a
    integer(c_size_t), intent(out) :: order
    type(rr_text), allocatable, intent(out) :: entries(:)
    type(outcome), intent(inout) :: verdict
    integer(int64) :: i

    if (a%rows /= a%columns) call refuse(verdict, "a determinant needs a square matrix")
    if (any(min(a%row_of, a%column_of) < 0 .or. max(a%row_of, a%column_of) >= a%rows)) then
      call refuse(verdict, "a place is outside the matrix")
    end if
    order = merge(0_int64, a%rows, failed(verdict))
    allocate (entries(order**2))
    if (failed(verdict)) return
    do i = 1, size(a%texts, kind=int64)
      associate (total => entries(a%row_of(i)*order + a%column_of(i) + 1))
        if (.not. allocated(a%texts(i)%text)) then
          call refuse(verdict, "an entry has no text")
        else if (allocated(total%text)) then
          total%text = "("//total%text//") + ("//a%texts(i)%text//")"
        else
          total%text = a%texts(i)%text
        end if
      end associate
    end do
    do i = 1, size(entries, kind=int64)
      if (.not. allocated(entries(i)%text)) entries(i)%text = "0"
    end do
  end subroutine square_of_texts
end module ratrec_matrices

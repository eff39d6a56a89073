!> The library's answers, and the one place where they become Fortran's own types. Null gives no entries.
module ratrec_answers
  use, intrinsic :: iso_c_binding, only: c_associated, c_double, c_int32_t, c_null_char, c_null_ptr, c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: int64, real64
  use ratrec_c, only: c_answer_details, c_answer_evidence, c_answer_extent, c_answer_field, c_answer_free, c_answer_i64, &
    c_answer_len, c_answer_part, c_answer_text, c_text_free, RR_FLAG_AS_TYPED, RR_FLAG_CHECKED, RR_FLAG_OUTLIER, &
    RR_NOTATION_FORTRAN, RR_NOTATION_SYMPY
  use ratrec_status, only: note_failure, outcome, RR_AMBIGUOUS, RR_INVALID, take_text
  use ratrec_texts, only: rr_text
  implicit none
  private
  public :: answer_findings, answer_reals, answer_table, answer_texts, count_parts, field, part, part_text, parts_texts

  !> An exact entry and its evidence; see rr_answer in ratrec.h.
  type, public :: rr_finding
    integer :: status = RR_INVALID
    !> 0/0 where it is no fraction, or does not fit.
    integer(int64) :: num = 0, den = 0
    !> The entry as SymPy reads it, and as Fortran source.
    character(:), allocatable :: text, source
    real(real64) :: log10_chance = 0, log10_error = 0
    logical :: as_typed = .false., checked = .false., outlier = .false.
    !> The candidates for a value that is not likely. For a polynomial's first coefficient: the
    !> real part, the imaginary part and the radius of a disc around the root.
    type(rr_text), allocatable :: details(:)
    !> Why it is not likely, with the best forms if there are any; else empty.
    character(:), allocatable :: reason
  end type rr_finding

contains

  type(c_ptr) function part(answer, at)
    type(c_ptr), intent(in) :: answer
    integer, intent(in) :: at

    part = c_answer_part(answer, int(at - 1, c_size_t))
  end function part

  integer function count_parts(answer)
    type(c_ptr), intent(in) :: answer

    count_parts = 0
    do while (c_associated(part(answer, count_parts + 1)))
      count_parts = count_parts + 1
    end do
  end function count_parts

  subroutine parts_texts(answer, texts, verdict)
    type(c_ptr), intent(in) :: answer
    type(rr_text), allocatable, intent(out) :: texts(:)
    type(outcome), intent(inout) :: verdict
    integer :: i

    allocate (texts(count_parts(answer)))
    do i = 1, size(texts)
      call part_text(part(answer, i), texts(i)%text, verdict)
    end do
  end subroutine parts_texts

  type(c_ptr) function field(answer, name)
    type(c_ptr), intent(in) :: answer
    character(*), intent(in) :: name

    field = c_answer_field(answer, name//c_null_char)
  end function field

  !> The one entry of a part as SymPy reads it; empty for null.
  subroutine part_text(part, text, verdict)
    type(c_ptr), intent(in) :: part
    character(:), allocatable, intent(out) :: text
    type(outcome), intent(inout) :: verdict
    type(rr_text), allocatable :: texts(:)

    call answer_texts(part, texts, verdict)
    text = ""
    if (size(texts) > 0) text = texts(1)%text
  end subroutine part_text

  !> As SymPy reads them, unless another notation is given.
  subroutine answer_texts(answer, texts, verdict, notation)
    type(c_ptr), intent(in) :: answer
    integer, intent(in), optional :: notation
    type(rr_text), allocatable, intent(out) :: texts(:)
    type(outcome), intent(inout) :: verdict
    character(:), allocatable :: lines
    type(c_ptr) :: made
    integer(int64) :: i, first, length
    integer :: chosen

    allocate (texts(c_answer_len(answer)))
    if (size(texts) == 0) return
    chosen = RR_NOTATION_SYMPY
    if (present(notation)) chosen = notation
    call note_failure(verdict, c_answer_text(answer, chosen, made, verdict%why))
    call take_text(made, lines)
    first = 1
    do i = 1, size(texts, kind=int64)
      length = index(lines(first:), new_line("a"), kind=int64)
      texts(i)%text = lines(first:first + length - 2)
      first = first + length
    end do
  end subroutine answer_texts

  !> Frees the answer. Its first entry gets its details, and so does each that is ambiguous.
  subroutine answer_findings(answer, found, verdict)
    type(c_ptr), intent(in) :: answer
    type(rr_finding), allocatable, intent(out) :: found(:)
    type(outcome), intent(inout) :: verdict
    type(rr_text), allocatable :: texts(:), sources(:)
    integer(int64), allocatable :: num(:), den(:)
    integer(c_int32_t), allocatable :: status(:), flags(:)
    real(c_double), allocatable :: chance(:), error(:)
    type(c_ptr) :: details, why
    integer(c_size_t) :: n, i

    n = c_answer_len(answer)
    allocate (found(n), num(n), den(n), status(n), flags(n), chance(n), error(n))
    if (.not. c_associated(answer)) return
    call answer_texts(answer, texts, verdict)
    call answer_texts(answer, sources, verdict, RR_NOTATION_FORTRAN)
    call note_failure(verdict, c_answer_evidence(answer, status, flags, chance, error, verdict%why))
    if (c_answer_i64(answer, num, den, why) < 0) call c_text_free(why)
    do i = 1, n
      found(i)%status = status(i)
      found(i)%num = num(i)
      found(i)%den = den(i)
      call move_alloc(texts(i)%text, found(i)%text)
      call move_alloc(sources(i)%text, found(i)%source)
      found(i)%log10_chance = chance(i)
      found(i)%log10_error = error(i)
      found(i)%as_typed = iand(flags(i), RR_FLAG_AS_TYPED) /= 0
      found(i)%checked = iand(flags(i), RR_FLAG_CHECKED) /= 0
      found(i)%outlier = iand(flags(i), RR_FLAG_OUTLIER) /= 0
      details = c_null_ptr
      if (i == 1 .or. status(i) == RR_AMBIGUOUS) call note_failure(verdict, c_answer_details(answer, i - 1, details, verdict%why))
      call answer_texts(details, found(i)%details, verdict)
      call part_text(field(details, "reason"), found(i)%reason, verdict)
      call c_answer_free(details)
    end do
    call c_answer_free(answer)
  end subroutine answer_findings

  !> In the answer's shape, or transposed. A list is one row.
  subroutine answer_table(answer, is_transposed, table, verdict)
    type(c_ptr), intent(in) :: answer
    logical, intent(in) :: is_transposed
    type(rr_text), allocatable, intent(out) :: table(:, :)
    type(outcome), intent(inout) :: verdict
    type(rr_text), allocatable :: texts(:)
    integer(int64) :: rows, columns, i, j

    call answer_texts(answer, texts, verdict)
    rows = c_answer_extent(answer, 0_c_size_t)
    columns = c_answer_extent(answer, 1_c_size_t)
    if (columns < 0) then
      rows = min(size(texts), 1)
      columns = size(texts)
    end if
    allocate (table(merge(columns, rows, is_transposed), merge(rows, columns, is_transposed)))
    do i = 1, rows
      do j = 1, columns
        call move_alloc(texts((i - 1)*columns + j)%text, table(merge(j, i, is_transposed), merge(i, j, is_transposed))%text)
      end do
    end do
  end subroutine answer_table

  !> The entries as doubles. The text is a fraction, or digits in brackets.
  subroutine answer_reals(answer, values, verdict)
    type(c_ptr), intent(in) :: answer
    real(real64), allocatable, intent(out) :: values(:)
    type(outcome), intent(inout) :: verdict
    type(rr_text), allocatable :: texts(:)
    character(20) :: power
    character(:), allocatable :: scaled
    real(real64) :: den
    integer :: i, slash

    call answer_texts(answer, texts, verdict)
    allocate (values(size(texts)))
    do i = 1, size(texts)
      associate (text => texts(i)%text)
        slash = index(text//"/", "/")
        ! Both parts of a fraction may be past the largest double, so the denominator is read as one digit and a tail.
        write (power, "(a, i0)") "e-", len(text) - slash - 1
        if (slash > len(text)) power = ""
        scaled = text(verify(text, "("):min(slash, index(text//")", ")")) - 1)//power
        read (scaled, *) values(i)
        if (slash > len(text)) cycle
        scaled = text(slash + 1:)//power
        read (scaled, *) den
        values(i) = values(i)/den
      end associate
    end do
  end subroutine answer_reals
end module ratrec_answers

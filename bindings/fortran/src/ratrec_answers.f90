!> The library answers with a tree. This is the one place that walks it, and copies it into Fortran's own types.
module ratrec_answers
  use, intrinsic :: iso_c_binding, only: c_associated, c_double, c_int32_t, c_null_char, c_null_ptr, c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: int64, real64
  use ratrec_c, only: c_answer_details, c_answer_doubles, c_answer_evidence, c_answer_extent, c_answer_field, c_answer_free, &
    c_answer_i64, c_answer_kind, c_answer_len, c_answer_name, c_answer_part, c_answer_text, c_text_free, RR_FLAG_AS_TYPED, &
    RR_FLAG_CHECKED, RR_FLAG_OUTLIER, RR_KIND_ALGEBRAIC, RR_KIND_INDEX, RR_KIND_LATER, RR_KIND_TEXT, RR_NOTATION_FORTRAN, &
    RR_NOTATION_SYMPY
  use ratrec_handles, only: rr_text
  use ratrec_status, only: copied, decimal, note_failure, outcome, RR_AMBIGUOUS, RR_INVALID, take_text
  use ratrec_trees, only: add_node, close_node, node, rr_answer
  implicit none
  private
  public :: copy_findings, copy_reason, copy_tree

  !> An exact entry and its evidence; see rr_answer in ratrec.h.
  type, public :: rr_finding
    integer :: status = RR_INVALID
    !> 0/0 unless the entry is proved or likely, is a fraction, and fits.
    integer(int64) :: num = 0, den = 0
    !> The entry as SymPy reads it, and as Fortran source. Both are empty unless it is proved or likely.
    character(:), allocatable :: text, source
    !> The best candidate as SymPy reads it, whether it is certain or not.
    character(:), allocatable :: candidate
    real(real64) :: log10_chance = 0, log10_error = 0
    logical :: as_typed = .false., checked = .false., outlier = .false.
    !> The candidates for a value that is not likely. For a polynomial's first coefficient: the
    !> real part, the imaginary part and the radius of a disc around the root.
    type(rr_text), allocatable :: details(:)
    !> Why it is not likely, with the best forms if there are any; else empty.
    character(:), allocatable :: reason
  end type rr_finding

  !> What the library only works out on request.
  type, public :: extras
    !> The "polynomial" and the "form" of each algebraic number.
    logical :: forms = .false.
    !> The parts that were left for later, such as eigenvectors.
    logical :: later = .false.
  end type extras

contains

  type(c_ptr) function field(answer, name)
    type(c_ptr), intent(in) :: answer
    character(*), intent(in) :: name

    field = c_answer_field(answer, name//c_null_char)
  end function field

  !> The answer with every entry readable.
  type(c_ptr) function candidates(answer)
    type(c_ptr), intent(in) :: answer

    candidates = field(answer, "candidates")
    if (.not. c_associated(candidates)) candidates = answer
  end function candidates

  !> Null has no entries.
  subroutine copy_texts(answer, notation, texts, verdict)
    type(c_ptr), intent(in) :: answer
    integer, intent(in) :: notation
    type(rr_text), allocatable, intent(out) :: texts(:)
    type(outcome), intent(inout) :: verdict
    character(:), allocatable :: lines
    type(c_ptr) :: made
    integer(int64) :: i, first, length

    allocate (texts(c_answer_len(answer)))
    if (size(texts) == 0) return
    call note_failure(verdict, c_answer_text(answer, notation, made, verdict%why))
    call take_text(made, lines)
    first = 1
    do i = 1, size(texts, kind=int64)
      ! A text may have several lines, so it ends at the last line feed.
      length = index(lines(first:), new_line("a"), back=c_answer_kind(answer) == RR_KIND_TEXT, kind=int64)
      texts(i)%text = lines(first:first + length - 2)
      first = first + length
    end do
  end subroutine copy_texts

  subroutine copy_entries(answer, copy, verdict)
    type(c_ptr), intent(in) :: answer
    type(node), intent(out) :: copy
    type(outcome), intent(inout) :: verdict
    type(c_ptr) :: why
    integer :: i

    call copy_texts(answer, RR_NOTATION_SYMPY, copy%texts, verdict)
    copy%rows = c_answer_extent(answer, 0_c_size_t)
    copy%columns = c_answer_extent(answer, 1_c_size_t)
    if (copy%columns >= 0) return
    allocate (copy%doubles(size(copy%texts)))
    ! A text or a polynomial has no value, and that is no failure.
    if (c_answer_doubles(answer, copy%doubles, why) < 0) deallocate (copy%doubles)
    call c_text_free(why)
    if (c_answer_kind(answer) /= RR_KIND_INDEX) return
    copy%doubles = copy%doubles + 1
    do i = 1, size(copy%texts)
      copy%texts(i)%text = decimal(nint(copy%doubles(i), int64))
    end do
  end subroutine copy_entries

  !> Appends the answer under this name, and all its parts after it.
  recursive subroutine copy_tree(answer, name, wanted, tree, verdict)
    type(c_ptr), intent(in) :: answer
    character(*), intent(in) :: name
    type(extras), intent(in) :: wanted
    type(rr_answer), intent(inout) :: tree
    type(outcome), intent(inout) :: verdict
    type(node) :: copy
    type(c_ptr) :: details
    integer :: answer_kind, place

    details = c_null_ptr
    answer_kind = c_answer_kind(answer)
    if (answer_kind == RR_KIND_LATER) then
      if (wanted%later) call note_failure(verdict, c_answer_details(answer, 0_c_size_t, details, verdict%why))
      if (c_associated(details)) call copy_tree(details, name, extras(), tree, verdict)
    else
      call copy_entries(answer, copy, verdict)
      call add_node(tree, name, copy, place)
      call copy_parts(answer, wanted, tree, verdict)
      if (wanted%forms .and. answer_kind == RR_KIND_ALGEBRAIC) then
        call note_failure(verdict, c_answer_details(answer, 0_c_size_t, details, verdict%why))
        call copy_parts(details, extras(), tree, verdict)
      else if (name == "polynomial") then
        call note_failure(verdict, c_answer_details(answer, 0_c_size_t, details, verdict%why))
        call copy_tree(details, "disc", extras(), tree, verdict)
      end if
      call close_node(tree, place)
    end if
    call c_answer_free(details)
  end subroutine copy_tree

  recursive subroutine copy_parts(answer, wanted, tree, verdict)
    type(c_ptr), intent(in) :: answer
    type(extras), intent(in) :: wanted
    type(rr_answer), intent(inout) :: tree
    type(outcome), intent(inout) :: verdict
    character(:), allocatable :: name
    integer(c_size_t) :: at

    at = 0
    do while (c_associated(c_answer_part(answer, at)))
      name = copied(c_answer_name(c_answer_part(answer, at)))
      call copy_tree(c_answer_part(answer, at), name, wanted, tree, verdict)
      at = at + 1
    end do
  end subroutine copy_parts

  !> The entries with their evidence. The first gets its details, and so does each that is ambiguous.
  subroutine copy_findings(answer, found, verdict)
    type(c_ptr), intent(in) :: answer
    type(rr_finding), allocatable, intent(out) :: found(:)
    type(outcome), intent(inout) :: verdict
    type(rr_text), allocatable :: texts(:), sources(:), best(:)
    integer(int64), allocatable :: num(:), den(:)
    integer(c_int32_t), allocatable :: status(:), flags(:)
    real(c_double), allocatable :: chance(:), error(:)
    type(c_ptr) :: details, why
    integer(c_size_t) :: n, i

    n = c_answer_len(answer)
    allocate (found(n), num(n), den(n), status(n), flags(n), chance(n), error(n))
    if (n == 0) return
    call copy_texts(answer, RR_NOTATION_SYMPY, texts, verdict)
    call copy_texts(answer, RR_NOTATION_FORTRAN, sources, verdict)
    call copy_texts(candidates(answer), RR_NOTATION_SYMPY, best, verdict)
    call note_failure(verdict, c_answer_evidence(answer, status, flags, chance, error, verdict%why))
    ! An entry that does not fit stays 0/0, and that is no failure.
    if (c_answer_i64(answer, num, den, why) < 0) call c_text_free(why)
    do i = 1, n
      found(i)%status = status(i)
      found(i)%num = num(i)
      found(i)%den = den(i)
      call move_alloc(texts(i)%text, found(i)%text)
      call move_alloc(sources(i)%text, found(i)%source)
      call move_alloc(best(i)%text, found(i)%candidate)
      found(i)%log10_chance = chance(i)
      found(i)%log10_error = error(i)
      found(i)%as_typed = iand(flags(i), RR_FLAG_AS_TYPED) /= 0
      found(i)%checked = iand(flags(i), RR_FLAG_CHECKED) /= 0
      found(i)%outlier = iand(flags(i), RR_FLAG_OUTLIER) /= 0
      details = c_null_ptr
      if (i == 1 .or. status(i) == RR_AMBIGUOUS) call note_failure(verdict, c_answer_details(answer, i - 1, details, verdict%why))
      call copy_texts(details, RR_NOTATION_SYMPY, found(i)%details, verdict)
      call copy_reason(details, found(i)%reason, verdict)
      call c_answer_free(details)
    end do
  end subroutine copy_findings

  !> Empty if the answer gives none.
  subroutine copy_reason(answer, reason, verdict)
    type(c_ptr), intent(in) :: answer
    character(:), allocatable, intent(out) :: reason
    type(outcome), intent(inout) :: verdict
    type(rr_text), allocatable :: texts(:)

    call copy_texts(field(answer, "reason"), RR_NOTATION_SYMPY, texts, verdict)
    reason = ""
    if (size(texts) > 0) reason = texts(1)%text
  end subroutine copy_reason
end module ratrec_answers

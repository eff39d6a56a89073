!> Whole results into the library, and out of it.
module ratrec_bulk
  use, intrinsic :: iso_c_binding, only: c_associated, c_char, c_double, c_funloc, c_int32_t, c_loc, c_null_char, &
    c_null_ptr, c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: int32, int64, real32, real64
  use ratrec_c, only: c_answer_details, c_answer_evidence, c_answer_field, c_answer_free, c_answer_i64, c_answer_len, &
    c_answer_text, &
    c_interval_free, c_text_free, c_values_add_floats, c_values_add_i64, c_values_add_interval, c_values_add_text, &
    c_values_free, c_values_new, c_values_on_demand, RR_FLAG_AS_TYPED, RR_FLAG_CHECKED, RR_FLAG_OUTLIER, &
    RR_NOTATION_FORTRAN, RR_NOTATION_SYMPY
  use ratrec_handles, only: make_interval
  use ratrec_sessions, only: on_compute, rr_on_demand, session
  use ratrec_status, only: failed, note, outcome, refuse, RR_AMBIGUOUS, RR_INVALID, take_text
  use ratrec_texts, only: rr_text
  implicit none
  private
  public :: answer_findings, answer_texts, field, make_strings, make_values, note_failure, part_text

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

  !> Texts as C takes them.
  type, public :: strings
    character(kind=c_char), allocatable :: letters(:, :)
    type(c_ptr), allocatable :: pointers(:)
  end type strings

contains

  subroutine add_text(values, text, verdict)
    type(c_ptr), intent(in) :: values
    character(*), intent(in) :: text
    type(outcome), intent(inout) :: verdict

    call note(verdict, c_values_add_text(values, 1_c_size_t, trim(adjustl(text)), len_trim(adjustl(text), c_size_t), verdict%why))
  end subroutine add_text

  !> gfortran indexes polymorphic text wrongly, so such an array is only passed on whole.
  subroutine add_texts(values, texts, verdict)
    type(c_ptr), intent(in) :: values
    character(*), intent(in) :: texts(:)
    type(outcome), intent(inout) :: verdict
    integer :: i

    do i = 1, size(texts)
      call add_text(values, texts(i), verdict)
    end do
  end subroutine add_texts

  !> Complex values come as all real parts and then all imaginary ones. Null after any failure.
  subroutine make_values(x, own, values, verdict)
    class(*), intent(in) :: x(:)
    type(session), intent(inout), target :: own
    type(c_ptr), intent(out) :: values
    type(outcome), intent(inout) :: verdict
    type(c_ptr) :: interval
    integer(c_size_t) :: n, i

    n = size(x, kind=c_size_t)
    call note(verdict, c_values_new(values, verdict%why))
    select type (x)
    type is (real(real64))
      call note(verdict, c_values_add_floats(values, n, x, digits(x), verdict%why))
    type is (real(real32))
      call note(verdict, c_values_add_floats(values, n, real(x, c_double), digits(x), verdict%why))
    type is (complex(real64))
      call note(verdict, c_values_add_floats(values, 2*n, [real(x), aimag(x)], digits(real(x)), verdict%why))
    type is (integer(int64))
      call note(verdict, c_values_add_i64(values, n, x, verdict%why))
    type is (integer(int32))
      call note(verdict, c_values_add_i64(values, n, int(x, int64), verdict%why))
    type is (character(*))
      call add_texts(values, x, verdict)
    type is (rr_text)
      do i = 1, n
        if (allocated(x(i)%text)) call add_text(values, x(i)%text, verdict)
        if (.not. allocated(x(i)%text)) call add_text(values, "", verdict)
      end do
    type is (rr_on_demand)
      call c_values_free(values)
      values = c_null_ptr
      if (n == 1) own%source = x(1)
      call note(verdict, c_values_on_demand(int(max(own%source%count, 0), c_size_t), c_funloc(on_compute), c_loc(own), values, &
        verdict%why))
    class default
      do i = 1, n
        call make_interval(x(i), interval=interval, verdict=verdict)
        call note(verdict, c_values_add_interval(values, interval, verdict%why))
        call c_interval_free(interval)
      end do
    end select
    if (failed(verdict)) then
      call c_values_free(values)
      values = c_null_ptr
    end if
  end subroutine make_values

  subroutine make_strings(texts, made, verdict)
    character(*), intent(in), optional :: texts(:)
    type(strings), intent(out), target :: made
    type(outcome), intent(inout) :: verdict
    integer :: i

    if (.not. present(texts)) then
      allocate (made%pointers(0))
      return
    end if
    if (any(index(texts, c_null_char) > 0)) call refuse(verdict, "a NUL in a text")
    allocate (made%letters(len(texts) + 1, size(texts)), made%pointers(size(texts)))
    do i = 1, size(texts)
      made%letters(:, i) = transfer(trim(texts(i))//repeat(c_null_char, len(texts) + 1 - len_trim(texts(i))), made%letters(:, i))
      made%pointers(i) = c_loc(made%letters(1, i))
    end do
  end subroutine make_strings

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

    call answer_texts(part, RR_NOTATION_SYMPY, texts, verdict)
    text = ""
    if (size(texts) > 0) text = texts(1)%text
  end subroutine part_text

  !> Takes in the status of a call that only reads an answer, which counts only if it failed.
  subroutine note_failure(verdict, status)
    type(outcome), intent(inout) :: verdict
    integer(c_int32_t), intent(in) :: status

    if (status < 0) call note(verdict, status)
  end subroutine note_failure

  !> Empty for null.
  subroutine answer_texts(answer, notation, texts, verdict)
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
    call answer_texts(answer, RR_NOTATION_SYMPY, texts, verdict)
    call answer_texts(answer, RR_NOTATION_FORTRAN, sources, verdict)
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
      call answer_texts(details, RR_NOTATION_SYMPY, found(i)%details, verdict)
      call part_text(field(details, "reason"), found(i)%reason, verdict)
      call c_answer_free(details)
    end do
    call c_answer_free(answer)
  end subroutine answer_findings
end module ratrec_bulk

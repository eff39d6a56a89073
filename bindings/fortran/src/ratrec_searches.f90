!> Guesses, closed forms, minimal polynomials and relations, for values in a row.
module ratrec_searches
  use, intrinsic :: iso_c_binding, only: c_null_ptr, c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: int64, real64
  use ratrec_answers, only: answer_findings, rr_finding
  use ratrec_bulk, only: make_values
  use ratrec_c, only: c_guess, c_identify, c_minpoly, c_number_free, c_options_free, c_relations, c_search_advice, &
    c_search_digits, c_values_describe, c_values_free
  use ratrec_handles, only: make_number, make_strings, strings
  use ratrec_sessions, only: begin, rr_on_demand, rr_options, session
  use ratrec_status, only: message_of, note, note_failure, outcome, refuse, report, RR_AMBIGUOUS, RR_LIKELY, RR_UNDECIDED, &
    take_text
  implicit none
  private
  public :: find, rr_guess, rr_identify, rr_minpoly, rr_relations, rr_search_digits

  interface rr_guess
    module procedure guess_texts, guess_complex
  end interface rr_guess

  interface rr_identify
    module procedure identify_texts, identify_on_demand
  end interface rr_identify

contains

  !> Fractions, or closed forms too if wants_forms. A table has columns of this height, which the library takes for rows.
  subroutine find(x, found, wants_forms, constants, options, verdict, height)
    class(*), intent(in) :: x(:)
    type(rr_finding), intent(out) :: found(:)
    logical, intent(in) :: wants_forms
    character(*), intent(in), optional :: constants(:)
    type(rr_options), intent(in), optional :: options
    type(outcome), intent(inout) :: verdict
    integer, intent(in), optional :: height
    type(rr_finding), allocatable :: findings(:)
    type(strings), target :: texts
    type(session), target :: own
    type(c_ptr) :: values, errors, answer
    integer(c_size_t) :: width
    character(20) :: place
    integer :: i

    call make_strings(constants, texts, verdict)
    call begin(own, options, verdict)
    errors = c_null_ptr
    if (allocated(own%options%error)) call make_values(own%options%error, own, errors, verdict)
    call make_values(x, own, values, verdict)
    width = 0
    if (present(height)) width = height
    call note(verdict, c_values_describe(values, width, errors, verdict%why))
    call c_values_free(errors)
    if (wants_forms) then
      call note(verdict, c_identify(values, size(texts%pointers, kind=c_size_t), texts%pointers, own%handle, answer, &
        verdict%why))
    else
      call note(verdict, c_guess(values, own%handle, answer, verdict%why))
    end if
    call answer_findings(answer, findings, verdict)
    if (size(findings) == size(found)) found = findings
    if (size(findings) /= size(found)) call refuse(verdict, "x and found differ in size")
    if (verdict%status == RR_AMBIGUOUS) then
      i = maxloc(merge(1, 0, findings%status /= RR_LIKELY), dim=1)
      write (place, "(i0)") i
      verdict%message = "element "//trim(place)//" has no likely exact value"
      if (len(findings(i)%reason) > 0) verdict%message = verdict%message//": "//findings(i)%reason
    end if
    call c_values_free(values)
    call c_options_free(own%handle)
  end subroutine find

  subroutine guess_texts(x, found, options, stat, errmsg)
    character(*), intent(in) :: x(:)
    type(rr_finding), intent(out) :: found(:)
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(outcome) :: verdict

    call find(x, found, .false., options=options, verdict=verdict)
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine guess_texts

  !> found(:, 1) gets the real parts, and found(:, 2) the imaginary ones.
  subroutine guess_complex(x, found, options, stat, errmsg)
    complex(real64), intent(in) :: x(:)
    type(rr_finding), intent(out), contiguous, target :: found(:, :)
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(outcome) :: verdict
    type(rr_finding), pointer :: row(:)

    row(1:size(found)) => found
    call find(x, row, .false., options=options, verdict=verdict)
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine guess_complex

  subroutine identify_texts(x, found, constants, options, stat, errmsg)
    character(*), intent(in) :: x(:)
    type(rr_finding), intent(out) :: found(:)
    character(*), intent(in), optional :: constants(:)
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(outcome) :: verdict

    call find(x, found, .true., constants, options, verdict)
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine identify_texts

  subroutine identify_on_demand(x, found, constants, options, stat, errmsg)
    type(rr_on_demand), intent(in) :: x
    type(rr_finding), intent(out) :: found(:)
    character(*), intent(in), optional :: constants(:)
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(outcome) :: verdict

    call find([x], found, .true., constants, options, verdict)
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine identify_on_demand

  !> A polynomial if degree is present, and else relations.
  subroutine search(x, found, degree, max_height, error, options, verdict)
    class(*), intent(in) :: x(:)
    type(rr_finding), allocatable, intent(out) :: found(:)
    integer, intent(in), optional :: degree
    class(*), intent(in), optional :: max_height, error
    type(rr_options), intent(in), optional :: options
    type(outcome), intent(inout) :: verdict
    type(session), target :: own
    type(c_ptr) :: values, height, radius, answer, text
    character(:), allocatable :: advice
    integer(c_size_t) :: count

    call begin(own, options, verdict)
    call make_number(max_height, height, verdict)
    call make_number(error, radius, verdict)
    call make_values(x, own, values, verdict)
    if (present(degree)) then
      call note(verdict, c_minpoly(values, int(degree, c_size_t), height, radius, own%handle, answer, verdict%why))
    else
      call note(verdict, c_relations(values, merge(1, 0, is_complex(x)), height, radius, own%handle, answer, verdict%why))
    end if
    call answer_findings(answer, found, verdict)
    if (verdict%status == RR_AMBIGUOUS .or. verdict%status == RR_UNDECIDED) then
      count = size(x)
      if (present(degree)) count = degree + 1
      call note_failure(verdict, c_search_advice(values, count, merge(1, 0, present(degree)), height, own%handle, text, &
        verdict%why))
      call take_text(text, advice)
      verdict%message = message_of(verdict)//"; "//advice
    end if
    call c_values_free(values)
    call c_number_free(height)
    call c_number_free(radius)
    call c_options_free(own%handle)
  end subroutine search

  logical function is_complex(x)
    class(*), intent(in) :: x(:)

    is_complex = .false.
    select type (x)
    type is (complex(real64))
      is_complex = .true.
    end select
  end function is_complex

  !> The coefficients of the minimal polynomial, the constant first. x holds one value, or the two
  !> parts of one. With both bounds, stat is RR_OK for a proof; otherwise the best is RR_LIKELY.
  subroutine rr_minpoly(x, coefficients, max_degree, max_height, error, options, stat, errmsg)
    class(*), intent(in) :: x(:)
    type(rr_finding), allocatable, intent(out) :: coefficients(:)
    integer, intent(in), optional :: max_degree
    class(*), intent(in), optional :: max_height, error
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(outcome) :: verdict
    integer :: degree

    degree = 0
    if (present(max_degree)) degree = max_degree
    if (present(max_degree) .and. degree < 1) call refuse(verdict, "max_degree must be at least 1")
    call search(x, coefficients, degree, max_height, error, options, verdict)
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_minpoly

  !> A basis of the integer relations among x, one relation after the other.
  subroutine rr_relations(x, basis, max_height, error, options, stat, errmsg)
    class(*), intent(in) :: x(:)
    type(rr_finding), allocatable, intent(out) :: basis(:)
    class(*), intent(in), optional :: max_height, error
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(outcome) :: verdict

    call search(x, basis, max_height=max_height, error=error, options=options, verdict=verdict)
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_relations

  !> The significant digits that usually decide a search for count coefficients.
  subroutine rr_search_digits(count, max_height, needed, stat, errmsg)
    integer, intent(in) :: count
    class(*), intent(in) :: max_height
    integer(int64), intent(out) :: needed
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(outcome) :: verdict
    type(c_ptr) :: height

    call make_number(max_height, height, verdict)
    call note(verdict, c_search_digits(int(count, c_size_t), height, needed, verdict%why))
    call c_number_free(height)
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_search_digits
end module ratrec_searches

!> Guesses, closed forms, minimal polynomials and relations, for values in a row.
module ratrec_searches
  use, intrinsic :: iso_c_binding, only: c_int32_t, c_null_ptr, c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: int64, real64
  use ratrec_answers, only: copy_findings, copy_reason, rr_finding
  use ratrec_bulk, only: make_values
  use ratrec_c, only: c_guess, c_identify, c_minpoly, c_number_free, c_relations, c_search_digits, c_values_describe
  use ratrec_handles, only: make_number, make_strings, strings
  use ratrec_sessions, only: begin, release, rr_on_demand, rr_options, session
  use ratrec_status, only: decimal, failed, message_of, note, outcome, refuse, report, RR_AMBIGUOUS, RR_LIKELY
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
    type(session), target :: job
    type(c_ptr) :: values, errors
    integer(c_size_t) :: width
    integer(c_int32_t) :: status
    integer(int64) :: first

    if (failed(verdict)) return
    call begin(job, options)
    call make_strings(constants, texts, job%verdict)
    errors = c_null_ptr
    if (present(options)) then
      if (allocated(options%error)) call make_values(job, options%error, errors)
    end if
    call make_values(job, x, values)
    width = 0
    if (present(height)) width = height
    call note(job%verdict, c_values_describe(values, width, errors, job%verdict%why))
    if (wants_forms) then
      status = c_identify(values, texts%count, texts%pointers, job%options, job%answer, job%verdict%why)
    else
      status = c_guess(values, job%options, job%answer, job%verdict%why)
    end if
    call note(job%verdict, status)
    call copy_findings(job%answer, findings, job%verdict)
    call release(job)
    verdict = job%verdict
    if (size(findings) /= size(found)) call refuse(verdict, "x and found differ in size")
    if (failed(verdict)) return
    found = findings
    if (verdict%status == RR_AMBIGUOUS) then
      first = maxloc(merge(1, 0, findings%status /= RR_LIKELY), dim=1, kind=int64)
      verdict%message = "element "//decimal(first)//" has no likely exact value"
      if (len(findings(first)%reason) > 0) verdict%message = verdict%message//": "//findings(first)%reason
    end if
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
    type(session), target :: job
    type(c_ptr) :: values, height, radius
    character(:), allocatable :: reason
    integer(c_int32_t) :: status

    call begin(job, options)
    if (failed(verdict)) job%verdict = verdict
    call make_number(max_height, height, job%verdict)
    call make_number(error, radius, job%verdict)
    call make_values(job, x, values)
    if (present(degree)) then
      status = c_minpoly(values, int(degree, c_size_t), height, radius, job%options, job%answer, job%verdict%why)
    else
      status = c_relations(values, merge(1, 0, is_complex(x)), height, radius, job%options, job%answer, job%verdict%why)
    end if
    call note(job%verdict, status)
    verdict = job%verdict
    call copy_findings(job%answer, found, verdict)
    call copy_reason(job%answer, reason, verdict)
    if (len(reason) > 0) verdict%message = reason
    call c_number_free(height)
    call c_number_free(radius)
    call release(job)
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

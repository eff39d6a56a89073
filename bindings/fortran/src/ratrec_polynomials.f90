!> Factors and resultants of polynomials, which come and go as text.
module ratrec_polynomials
  use, intrinsic :: iso_c_binding, only: c_int32_t, c_null_ptr, c_ptr
  use ratrec_c, only: c_explain_factors, c_factor, c_recover_factors, c_resultant
  use ratrec_handles, only: make_string, make_strings, rr_text, strings
  use ratrec_sessions, only: begin, conclude, rr_options, session
  use ratrec_status, only: failed, message_of, note, note_failure, outcome, report, RR_UNDECIDED, take_text
  use ratrec_trees, only: rr_answer
  implicit none
  private
  public :: rr_factor, rr_recover_factors, rr_resultant

contains

  !> The answer has the "constant", and the irreducible "factors", each with its "factor" and "multiplicity".
  subroutine rr_factor(polynomial, answer, options, stat, errmsg)
    character(*), intent(in) :: polynomial
    type(rr_answer), intent(out) :: answer
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(session), target :: job
    character(:), allocatable :: string
    integer(c_int32_t) :: status

    call begin(job, options)
    call make_string(polynomial, string, job%verdict)
    status = c_factor(string, job%options, job%answer, job%verdict%why)
    call conclude(job, status, answer)
    call report(job%verdict, stat)
    if (present(errmsg)) errmsg = message_of(job%verdict)
  end subroutine rr_factor

  !> The resultant of p and q with respect to one unknown. Empty after a failure.
  subroutine rr_resultant(p, q, unknown, resultant, options, stat, errmsg)
    character(*), intent(in) :: p, q, unknown
    character(:), allocatable, intent(out) :: resultant
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(session), target :: job
    type(rr_answer) :: answer
    character(:), allocatable :: first, second, name
    integer(c_int32_t) :: status

    call begin(job, options)
    call make_string(p, first, job%verdict)
    call make_string(q, second, job%verdict)
    call make_string(unknown, name, job%verdict)
    status = c_resultant(first, second, name, job%options, job%answer, job%verdict%why)
    call conclude(job, status, answer)
    resultant = answer%text()
    call report(job%verdict, stat)
    if (present(errmsg)) errmsg = message_of(job%verdict)
  end subroutine rr_resultant

  !> The exact monic factors that the approximate ones stand for, and the constant.
  subroutine rr_recover_factors(polynomial, approximate, factors, constant, stat, errmsg)
    character(*), intent(in) :: polynomial, approximate(:)
    type(rr_text), allocatable, intent(out) :: factors(:)
    character(:), allocatable, intent(out) :: constant
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(strings), target :: inputs
    type(c_ptr) :: outputs(size(approximate)), leading, reason
    type(rr_text) :: texts(size(approximate))
    integer, allocatable :: places(:)
    type(outcome) :: verdict
    character(:), allocatable :: string
    integer :: i

    outputs = c_null_ptr
    leading = c_null_ptr
    call make_string(polynomial, string, verdict)
    call make_strings(approximate, inputs, verdict)
    if (.not. failed(verdict)) then
      call note(verdict, c_recover_factors(string, inputs%count, inputs%pointers, outputs, leading, verdict%why))
    end if
    if (verdict%status == RR_UNDECIDED) then
      call note_failure(verdict, c_explain_factors(string, inputs%count, inputs%pointers, reason, verdict%why))
      if (.not. failed(verdict)) call take_text(reason, verdict%message)
    end if
    call take_text(leading, constant)
    do i = 1, size(approximate)
      call take_text(outputs(i), texts(i)%text)
    end do
    ! Of factors that are exact only together, all but the first come as 1.
    places = pack([(i, i=1, size(texts))], [(texts(i)%text /= "1", i=1, size(texts))])
    allocate (factors(size(places)))
    do i = 1, size(places)
      call move_alloc(texts(places(i))%text, factors(i)%text)
    end do
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_recover_factors
end module ratrec_polynomials

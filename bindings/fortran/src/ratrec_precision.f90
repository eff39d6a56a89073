!> The precision that a bound on the denominator calls for.
module ratrec_precision
  use, intrinsic :: iso_fortran_env, only: int64, real64
  use ratrec_c, only: c_error_budget, c_tolerance, RR_RULE_UNIQUE, RR_RULE_ZHANG_FENG
  use ratrec_handles, only: as_word
  use ratrec_status, only: message_of, note, outcome, report, RR_AMBIGUOUS, RR_INVALID
  implicit none
  private
  public :: rr_error_budget, RR_RULE_UNIQUE, RR_RULE_ZHANG_FENG, rr_tolerance

contains

  !> The radius, error and rounding together, that is enough for the rule. max_den is an integer.
  subroutine rr_tolerance(max_den, radius, rule, stat, errmsg)
    class(*), intent(in) :: max_den
    real(real64), intent(out) :: radius
    integer, intent(in), optional :: rule
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(outcome) :: verdict
    integer(int64) :: bound
    integer :: chosen

    chosen = RR_RULE_UNIQUE
    if (present(rule)) chosen = rule
    if (.not. as_word(max_den, bound)) verdict = outcome(RR_INVALID, "max_den must be an integer")
    call note(verdict, c_tolerance(bound, chosen, radius))
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_tolerance

  !> The error that real64 values up to max_abs may have. RR_AMBIGUOUS if they cannot suffice.
  subroutine rr_error_budget(max_den, max_abs, error, stat, errmsg)
    class(*), intent(in) :: max_den
    real(real64), intent(in) :: max_abs
    real(real64), intent(out) :: error
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(outcome) :: verdict
    integer(int64) :: bound

    if (.not. as_word(max_den, bound)) verdict = outcome(RR_INVALID, "max_den must be an integer")
    call note(verdict, c_error_budget(bound, max_abs, error))
    if (verdict%status == RR_AMBIGUOUS) verdict%message = "real64 cannot suffice for this max_den"
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_error_budget
end module ratrec_precision

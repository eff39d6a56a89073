!> One fraction of any size, which comes as text.
module ratrec_texts
  use, intrinsic :: iso_c_binding, only: c_null_char, c_null_ptr, c_ptr
  use, intrinsic :: iso_fortran_env, only: int64, real32, real64
  use ratrec_answers, only: rr_finding
  use ratrec_c, only: c_explain, c_interval_free, c_known_free, c_recover_interval, c_recover_str, c_result_digits_needed, &
    c_result_fraction, c_result_free, c_result_log10_chance, c_result_second, c_result_unique_up_to, RR_PART_DENOMINATOR, &
    RR_PART_FRACTION, RR_PART_NUMERATOR
  use ratrec_handles, only: make_interval, make_known, make_string, number_text, rr_text, wide
  use ratrec_searches, only: find
  use ratrec_status, only: failed, message_of, note, note_failure, outcome, report, RR_AMBIGUOUS, RR_LIKELY, RR_NO_FRACTION, &
    take_text
  implicit none
  private
  public :: rr_examine, rr_recover_text

  !> A fraction and the evidence for it, as rr_result in ratrec.h. What does not apply is empty.
  type, public :: rr_evidence
    character(:), allocatable :: num, den, second, unique_up_to
    real(real64) :: log10_chance = 0
    integer(int64) :: digits_needed = 0
  end type rr_evidence

contains

  !> Recovers a real or text of any precision. Without max_den the best stat is RR_LIKELY, and with no
  !> error either the verdict is that of rr_guess. form is an RR_FORM for text.
  subroutine rr_examine(x, evidence, error, max_den, stat, errmsg, form)
    class(*), intent(in) :: x
    type(rr_evidence), intent(out) :: evidence
    class(*), intent(in), optional :: error, max_den
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    integer, intent(in), optional :: form
    type(outcome) :: verdict
    type(c_ptr) :: interval, known, fit, advice

    call make_interval(x, error, interval, verdict, form)
    call make_known(max_den, known, verdict)
    call note(verdict, c_recover_interval(interval, known, fit, verdict%why))
    if (verdict%status == RR_AMBIGUOUS .or. verdict%status == RR_NO_FRACTION) then
      call note_failure(verdict, c_explain(interval, known, advice, verdict%why))
      if (.not. failed(verdict)) call take_text(advice, verdict%message)
    end if
    call number_text(c_result_fraction(fit), RR_PART_NUMERATOR, evidence%num, verdict)
    call number_text(c_result_fraction(fit), RR_PART_DENOMINATOR, evidence%den, verdict)
    call number_text(c_result_second(fit), RR_PART_FRACTION, evidence%second, verdict)
    call number_text(c_result_unique_up_to(fit), RR_PART_FRACTION, evidence%unique_up_to, verdict)
    evidence%log10_chance = c_result_log10_chance(fit)
    evidence%digits_needed = c_result_digits_needed(fit)
    call c_result_free(fit)
    call c_known_free(known)
    call c_interval_free(interval)
    if (.not. (present(error) .or. present(max_den) .or. present(form) .or. failed(verdict))) then
      call take_guess(x, evidence, verdict)
    end if
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_examine

  !> Puts the verdict of a guess in place of that on the interval of x.
  subroutine take_guess(x, evidence, verdict)
    class(*), intent(in) :: x
    type(rr_evidence), intent(inout) :: evidence
    type(outcome), intent(out) :: verdict
    type(rr_finding) :: found(1)
    type(rr_text) :: written(1)
    character(:), allocatable :: num, den
    integer :: slash, i

    select type (x)
    type is (real(real32))
      call find([x], found, .false., verdict=verdict)
    type is (real(real64))
      call find([x], found, .false., verdict=verdict)
    type is (real(wide))
      call find([x], found, .false., verdict=verdict)
    type is (character(*))
      written(1)%text = x
      call find(written, found, .false., verdict=verdict)
    end select
    if (failed(verdict)) return
    associate (finding => found(1))
      slash = index(finding%candidate//"/", "/")
      num = finding%candidate(:slash - 1)
      den = finding%candidate(slash + 1:)
      if (den == "") den = "1"
      if (num /= evidence%num .or. den /= evidence%den) evidence%unique_up_to = "0"
      evidence%num = num
      evidence%den = den
      evidence%log10_chance = finding%log10_chance
      evidence%second = ""
      if (finding%status == RR_LIKELY) evidence%digits_needed = 0
      do i = merge(0, size(finding%details), finding%status == RR_LIKELY), 1, -1
        if (finding%details(i)%text /= finding%candidate) evidence%second = finding%details(i)%text
      end do
    end associate
  end subroutine take_guess

  !> As rr_examine, without the evidence. For a short decimal this is the quickest call.
  subroutine rr_recover_text(x, max_den, num, den, stat, errmsg)
    character(*), intent(in) :: x, max_den
    character(:), allocatable, intent(out) :: num, den
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(outcome) :: verdict
    character(:), allocatable :: value, bound
    type(c_ptr) :: parts(2)

    parts = c_null_ptr
    call make_string(x, value, verdict)
    call make_string(max_den, bound, verdict)
    if (.not. failed(verdict)) call note(verdict, c_recover_str(value, "0"//c_null_char, bound, parts(1), parts(2), verdict%why))
    call take_text(parts(1), num)
    call take_text(parts(2), den)
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_recover_text
end module ratrec_texts

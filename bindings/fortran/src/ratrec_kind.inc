! The generic calls for the kind wp.

public :: rr_guess, rr_identify, rr_recover, rr_recover_vector

!> Recovers x, a scalar or an array of any rank, element by element. error is a real, an integer
!> or text; max_den is an integer or text. Each fraction holds its own status, and stat the worst.
interface rr_recover
  module procedure recover_0, recover_1, recover_2, recover_3, recover_4, recover_5, recover_6, recover_7
  module procedure recover_8, recover_9, recover_10, recover_11, recover_12, recover_13, recover_14, recover_15
end interface rr_recover

!> Recovers x as numerators over one least common denominator, which is 0 if none is returned.
interface rr_recover_vector
  module procedure vector
end interface rr_recover_vector

!> Likely fractions for x, a scalar or an array of any rank, with no error and no bound.
interface rr_guess
  module procedure guess_0, guess_1, guess_2, guess_3, guess_4, guess_5, guess_6, guess_7
  module procedure guess_8, guess_9, guess_10, guess_11, guess_12, guess_13, guess_14, guess_15
end interface rr_guess

!> The same with closed forms. Each of constants is as for rr_identify in ratrec.h.
interface rr_identify
  module procedure identify_0, identify_1, identify_2, identify_3, identify_4, identify_5, identify_6, identify_7
  module procedure identify_8, identify_9, identify_10, identify_11, identify_12, identify_13, identify_14, identify_15
end interface rr_identify

contains

subroutine recover_0(x, error, max_den, fraction, stat, errmsg)
  real(wp), intent(in) :: x
  class(*), intent(in) :: error, max_den
  type(rr_fraction), intent(out) :: fraction
  integer, intent(out), optional :: stat
  character(:), allocatable, intent(out), optional :: errmsg
  type(outcome) :: verdict

  call one_fraction(x, error, max_den, fraction, verdict)
  call report(verdict, stat)
  if (present(errmsg)) errmsg = message_of(verdict)
end subroutine recover_0

subroutine guess_0(x, found, options, stat, errmsg)
  real(wp), intent(in) :: x
  type(rr_finding), intent(out) :: found
  type(rr_options), intent(in), optional :: options
  integer, intent(out), optional :: stat
  character(:), allocatable, intent(out), optional :: errmsg
  type(rr_finding) :: row(1)
  type(outcome) :: verdict

  call find([x], row, .false., options=options, verdict=verdict)
  found = row(1)
  call report(verdict, stat)
  if (present(errmsg)) errmsg = message_of(verdict)
end subroutine guess_0

subroutine identify_0(x, found, constants, options, stat, errmsg)
  real(wp), intent(in) :: x
  type(rr_finding), intent(out) :: found
  character(*), intent(in), optional :: constants(:)
  type(rr_options), intent(in), optional :: options
  integer, intent(out), optional :: stat
  character(:), allocatable, intent(out), optional :: errmsg
  type(rr_finding) :: row(1)
  type(outcome) :: verdict

  call find([x], row, .true., constants, options, verdict)
  found = row(1)
  call report(verdict, stat)
  if (present(errmsg)) errmsg = message_of(verdict)
end subroutine identify_0

include "ratrec_ranks.inc"

subroutine each_element(n, x, error, max_den, fraction, verdict)
  integer(int64), intent(in) :: n
  real(wp), intent(in) :: x(n)
  class(*), intent(in) :: error, max_den
  type(rr_fraction), intent(out) :: fraction(n)
  type(outcome), intent(out) :: verdict

  call all_fractions(x, error, max_den, fraction, verdict)
end subroutine each_element

subroutine vector(x, error, max_den, num, den, stat, errmsg)
  real(wp), intent(in) :: x(:)
  class(*), intent(in) :: error, max_den
  integer(int64), intent(out) :: num(:), den
  integer, intent(out), optional :: stat
  character(:), allocatable, intent(out), optional :: errmsg
  type(outcome) :: verdict

  call common_denominator(x, error, max_den, num, den, verdict)
  call report(verdict, stat)
  if (present(errmsg)) errmsg = message_of(verdict)
end subroutine vector

! rr_guess for each rank.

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

subroutine guess_1(x, found, options, stat, errmsg)
  dimension :: x(:), found(:)
  include "ratrec_guess.inc"
end subroutine guess_1

subroutine guess_2(x, found, options, stat, errmsg)
  dimension :: x(:,:), found(:,:)
  include "ratrec_guess.inc"
end subroutine guess_2

subroutine guess_3(x, found, options, stat, errmsg)
  dimension :: x(:,:,:), found(:,:,:)
  include "ratrec_guess.inc"
end subroutine guess_3

subroutine guess_4(x, found, options, stat, errmsg)
  dimension :: x(:,:,:,:), found(:,:,:,:)
  include "ratrec_guess.inc"
end subroutine guess_4

subroutine guess_5(x, found, options, stat, errmsg)
  dimension :: x(:,:,:,:,:), found(:,:,:,:,:)
  include "ratrec_guess.inc"
end subroutine guess_5

subroutine guess_6(x, found, options, stat, errmsg)
  dimension :: x(:,:,:,:,:,:), found(:,:,:,:,:,:)
  include "ratrec_guess.inc"
end subroutine guess_6

subroutine guess_7(x, found, options, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:), found(:,:,:,:,:,:,:)
  include "ratrec_guess.inc"
end subroutine guess_7

subroutine guess_8(x, found, options, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:), found(:,:,:,:,:,:,:,:)
  include "ratrec_guess.inc"
end subroutine guess_8

subroutine guess_9(x, found, options, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:), found(:,:,:,:,:,:,:,:,:)
  include "ratrec_guess.inc"
end subroutine guess_9

subroutine guess_10(x, found, options, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:), found(:,:,:,:,:,:,:,:,:,:)
  include "ratrec_guess.inc"
end subroutine guess_10

subroutine guess_11(x, found, options, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:,:), found(:,:,:,:,:,:,:,:,:,:,:)
  include "ratrec_guess.inc"
end subroutine guess_11

subroutine guess_12(x, found, options, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:,:,:), found(:,:,:,:,:,:,:,:,:,:,:,:)
  include "ratrec_guess.inc"
end subroutine guess_12

subroutine guess_13(x, found, options, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:,:,:,:), found(:,:,:,:,:,:,:,:,:,:,:,:,:)
  include "ratrec_guess.inc"
end subroutine guess_13

subroutine guess_14(x, found, options, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:,:,:,:,:), found(:,:,:,:,:,:,:,:,:,:,:,:,:,:)
  include "ratrec_guess.inc"
end subroutine guess_14

subroutine guess_15(x, found, options, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:,:,:,:,:,:), found(:,:,:,:,:,:,:,:,:,:,:,:,:,:,:)
  include "ratrec_guess.inc"
end subroutine guess_15

! rr_identify for each rank.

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

subroutine identify_1(x, found, constants, options, stat, errmsg)
  dimension :: x(:), found(:)
  include "ratrec_identify.inc"
end subroutine identify_1

subroutine identify_2(x, found, constants, options, stat, errmsg)
  dimension :: x(:,:), found(:,:)
  include "ratrec_identify.inc"
end subroutine identify_2

subroutine identify_3(x, found, constants, options, stat, errmsg)
  dimension :: x(:,:,:), found(:,:,:)
  include "ratrec_identify.inc"
end subroutine identify_3

subroutine identify_4(x, found, constants, options, stat, errmsg)
  dimension :: x(:,:,:,:), found(:,:,:,:)
  include "ratrec_identify.inc"
end subroutine identify_4

subroutine identify_5(x, found, constants, options, stat, errmsg)
  dimension :: x(:,:,:,:,:), found(:,:,:,:,:)
  include "ratrec_identify.inc"
end subroutine identify_5

subroutine identify_6(x, found, constants, options, stat, errmsg)
  dimension :: x(:,:,:,:,:,:), found(:,:,:,:,:,:)
  include "ratrec_identify.inc"
end subroutine identify_6

subroutine identify_7(x, found, constants, options, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:), found(:,:,:,:,:,:,:)
  include "ratrec_identify.inc"
end subroutine identify_7

subroutine identify_8(x, found, constants, options, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:), found(:,:,:,:,:,:,:,:)
  include "ratrec_identify.inc"
end subroutine identify_8

subroutine identify_9(x, found, constants, options, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:), found(:,:,:,:,:,:,:,:,:)
  include "ratrec_identify.inc"
end subroutine identify_9

subroutine identify_10(x, found, constants, options, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:), found(:,:,:,:,:,:,:,:,:,:)
  include "ratrec_identify.inc"
end subroutine identify_10

subroutine identify_11(x, found, constants, options, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:,:), found(:,:,:,:,:,:,:,:,:,:,:)
  include "ratrec_identify.inc"
end subroutine identify_11

subroutine identify_12(x, found, constants, options, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:,:,:), found(:,:,:,:,:,:,:,:,:,:,:,:)
  include "ratrec_identify.inc"
end subroutine identify_12

subroutine identify_13(x, found, constants, options, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:,:,:,:), found(:,:,:,:,:,:,:,:,:,:,:,:,:)
  include "ratrec_identify.inc"
end subroutine identify_13

subroutine identify_14(x, found, constants, options, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:,:,:,:,:), found(:,:,:,:,:,:,:,:,:,:,:,:,:,:)
  include "ratrec_identify.inc"
end subroutine identify_14

subroutine identify_15(x, found, constants, options, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:,:,:,:,:,:), found(:,:,:,:,:,:,:,:,:,:,:,:,:,:,:)
  include "ratrec_identify.inc"
end subroutine identify_15

! Generated. To update: RATREC_UPDATE=1 cargo test --test header
subroutine recover_1(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:), fraction(:)
  include "ratrec_recover.inc"
end subroutine recover_1
subroutine recover_2(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:), fraction(:,:)
  include "ratrec_recover.inc"
end subroutine recover_2
subroutine recover_3(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:), fraction(:,:,:)
  include "ratrec_recover.inc"
end subroutine recover_3
subroutine recover_4(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:), fraction(:,:,:,:)
  include "ratrec_recover.inc"
end subroutine recover_4
subroutine recover_5(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:,:), fraction(:,:,:,:,:)
  include "ratrec_recover.inc"
end subroutine recover_5
subroutine recover_6(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:,:,:), fraction(:,:,:,:,:,:)
  include "ratrec_recover.inc"
end subroutine recover_6
subroutine recover_7(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:), fraction(:,:,:,:,:,:,:)
  include "ratrec_recover.inc"
end subroutine recover_7
subroutine recover_8(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:), fraction(:,:,:,:,:,:,:,:)
  include "ratrec_recover.inc"
end subroutine recover_8
subroutine recover_9(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:), fraction(:,:,:,:,:,:,:,:,:)
  include "ratrec_recover.inc"
end subroutine recover_9
subroutine recover_10(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:), fraction(:,:,:,:,:,:,:,:,:,:)
  include "ratrec_recover.inc"
end subroutine recover_10
subroutine recover_11(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:,:), fraction(:,:,:,:,:,:,:,:,:,:,:)
  include "ratrec_recover.inc"
end subroutine recover_11
subroutine recover_12(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:,:,:), fraction(:,:,:,:,:,:,:,:,:,:,:,:)
  include "ratrec_recover.inc"
end subroutine recover_12
subroutine recover_13(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:,:,:,:), fraction(:,:,:,:,:,:,:,:,:,:,:,:,:)
  include "ratrec_recover.inc"
end subroutine recover_13
subroutine recover_14(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:,:,:,:,:), fraction(:,:,:,:,:,:,:,:,:,:,:,:,:,:)
  include "ratrec_recover.inc"
end subroutine recover_14
subroutine recover_15(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:,:,:,:,:,:), fraction(:,:,:,:,:,:,:,:,:,:,:,:,:,:,:)
  include "ratrec_recover.inc"
end subroutine recover_15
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

! Fortran 2008 has no assumed rank, so each rank gets the same body.

subroutine rank_1(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:), fraction(:)
  include "ratrec_rank.inc"
end subroutine rank_1

subroutine rank_2(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:), fraction(:,:)
  include "ratrec_rank.inc"
end subroutine rank_2

subroutine rank_3(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:), fraction(:,:,:)
  include "ratrec_rank.inc"
end subroutine rank_3

subroutine rank_4(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:), fraction(:,:,:,:)
  include "ratrec_rank.inc"
end subroutine rank_4

subroutine rank_5(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:,:), fraction(:,:,:,:,:)
  include "ratrec_rank.inc"
end subroutine rank_5

subroutine rank_6(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:,:,:), fraction(:,:,:,:,:,:)
  include "ratrec_rank.inc"
end subroutine rank_6

subroutine rank_7(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:), fraction(:,:,:,:,:,:,:)
  include "ratrec_rank.inc"
end subroutine rank_7

subroutine rank_8(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:), fraction(:,:,:,:,:,:,:,:)
  include "ratrec_rank.inc"
end subroutine rank_8

subroutine rank_9(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:), fraction(:,:,:,:,:,:,:,:,:)
  include "ratrec_rank.inc"
end subroutine rank_9

subroutine rank_10(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:), fraction(:,:,:,:,:,:,:,:,:,:)
  include "ratrec_rank.inc"
end subroutine rank_10

subroutine rank_11(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:,:), fraction(:,:,:,:,:,:,:,:,:,:,:)
  include "ratrec_rank.inc"
end subroutine rank_11

subroutine rank_12(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:,:,:), fraction(:,:,:,:,:,:,:,:,:,:,:,:)
  include "ratrec_rank.inc"
end subroutine rank_12

subroutine rank_13(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:,:,:,:), fraction(:,:,:,:,:,:,:,:,:,:,:,:,:)
  include "ratrec_rank.inc"
end subroutine rank_13

subroutine rank_14(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:,:,:,:,:), fraction(:,:,:,:,:,:,:,:,:,:,:,:,:,:)
  include "ratrec_rank.inc"
end subroutine rank_14

subroutine rank_15(x, error, max_den, fraction, stat, errmsg)
  dimension :: x(:,:,:,:,:,:,:,:,:,:,:,:,:,:,:), fraction(:,:,:,:,:,:,:,:,:,:,:,:,:,:,:)
  include "ratrec_rank.inc"
end subroutine rank_15

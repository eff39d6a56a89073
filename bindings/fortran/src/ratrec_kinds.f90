! The generic calls on reals: one template, included once for each kind.

module ratrec_real32
  use, intrinsic :: iso_fortran_env, only: int64, wp => real32
  use ratrec_answers, only: rr_finding
  use ratrec_reals, only: all_fractions, common_denominator, one_fraction, rr_fraction
  use ratrec_searches, only: find
  use ratrec_sessions, only: rr_options
  use ratrec_status, only: message_of, outcome, report, RR_INVALID
  implicit none
  private
  include "ratrec_kind.inc"
end module ratrec_real32

module ratrec_real64
  use, intrinsic :: iso_fortran_env, only: int64, wp => real64
  use ratrec_answers, only: rr_finding
  use ratrec_reals, only: all_fractions, common_denominator, one_fraction, rr_fraction
  use ratrec_searches, only: find
  use ratrec_sessions, only: rr_options
  use ratrec_status, only: message_of, outcome, report, RR_INVALID
  implicit none
  private
  include "ratrec_kind.inc"
end module ratrec_real64

module ratrec_real128
  use, intrinsic :: iso_fortran_env, only: int64
  use ratrec_answers, only: rr_finding
  use ratrec_handles, only: wp => wide
  use ratrec_reals, only: all_fractions, common_denominator, one_fraction, rr_fraction
  use ratrec_searches, only: find
  use ratrec_sessions, only: rr_options
  use ratrec_status, only: message_of, outcome, report, RR_INVALID
  implicit none
  private
  include "ratrec_kind.inc"
end module ratrec_real128

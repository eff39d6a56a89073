!> Exact fractions from approximate numbers. See docs/fortran.md.
!>
!> Every call takes an optional stat and errmsg. Without stat, anything but a proved answer, or a
!> likely one where no bound was given, stops the program with a message.
module ratrec
  use ratrec_precision, only: rr_error_budget, RR_RULE_UNIQUE, RR_RULE_ZHANG_FENG, rr_tolerance
  use ratrec_real128, only: rr_recover, rr_recover_vector
  use ratrec_real32, only: rr_recover, rr_recover_vector
  use ratrec_real64, only: rr_recover, rr_recover_vector
  use ratrec_reals, only: rr_fraction
  use ratrec_status, only: RR_AMBIGUOUS, RR_CALLBACK, RR_INTERNAL, RR_INVALID, RR_LIKELY, RR_LIMIT, RR_NO_FRACTION, &
    RR_NO_MEMORY, RR_OK, RR_OVERFLOW, RR_PARSE, RR_SINGULAR, RR_UNDECIDED
  use ratrec_texts, only: rr_evidence, rr_examine, rr_recover_factors, rr_solve, rr_solver, rr_text
  implicit none
  public
end module ratrec

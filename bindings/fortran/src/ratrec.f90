!> Exact fractions from approximate numbers. See docs/fortran.md.
!>
!> Every call takes an optional stat and errmsg. Without stat, anything but a proved answer, or a
!> likely one where no bound was given, stops the program with a message.
module ratrec
  use ratrec_answers, only: rr_finding
  use ratrec_c, only: RR_FORM_DIGITS, RR_FORM_PRINTED_F32, RR_FORM_PRINTED_F64
  use ratrec_callbacks, only: rr_check, rr_compute, rr_progress, rr_solver
  use ratrec_handles, only: rr_text
  use ratrec_linear, only: rr_charpoly, rr_det, rr_eigen, rr_inverse, rr_nullspace, rr_rank, rr_solutions, rr_solve_rows
  use ratrec_matrices, only: rr_matrix
  use ratrec_optima, only: rr_optimum
  use ratrec_polynomials, only: rr_factor, rr_recover_factors, rr_resultant
  use ratrec_precision, only: rr_error_budget, RR_RULE_UNIQUE, RR_RULE_ZHANG_FENG, rr_tolerance
  use ratrec_proofs, only: rr_coordinate, rr_point, rr_proof, rr_prove, rr_root, rr_semidefinite, rr_square
  use ratrec_real128, only: rr_guess, rr_identify, rr_recover, rr_recover_vector
  use ratrec_real32, only: rr_guess, rr_identify, rr_recover, rr_recover_vector
  use ratrec_real64, only: rr_guess, rr_identify, rr_recover, rr_recover_vector
  use ratrec_reals, only: rr_fraction
  use ratrec_searches, only: rr_guess, rr_identify, rr_minpoly, rr_relations, rr_search_digits
  use ratrec_sessions, only: rr_on_demand, rr_options
  use ratrec_solves, only: rr_solve
  use ratrec_status, only: RR_AMBIGUOUS, RR_CALLBACK, RR_INTERNAL, RR_INVALID, RR_LIKELY, RR_LIMIT, RR_NO_FRACTION, &
    RR_NO_MEMORY, RR_OK, RR_OVERFLOW, RR_PARSE, RR_SINGULAR, RR_UNDECIDED
  use ratrec_texts, only: rr_evidence, rr_examine, rr_recover_text
  use ratrec_trees, only: rr_answer
  use ratrec_values, only: rr_compare, rr_nearest, rr_refine
  implicit none
  public
end module ratrec

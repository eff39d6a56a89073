# Generated from ratrec.h. To update: RATREC_UPDATE=1 cargo test --test header
# fmt: off
# ruff: noqa: E501

from ctypes import c_char_p, c_double, c_float, c_int32, c_int64, c_size_t, c_void_p
from typing import Any, Final

RR_RULE_UNIQUE: Final = 0
RR_RULE_ZHANG_FENG: Final = 1
RR_PART_FRACTION: Final = 0
RR_PART_NUMERATOR: Final = 1
RR_PART_DENOMINATOR: Final = 2
RR_FORM_DIGITS: Final = 0
RR_FORM_PRINTED_F64: Final = 1
RR_FORM_PRINTED_F32: Final = 2
RR_ENDS_CLOSED: Final = 0
RR_ENDS_LOWER_OPEN: Final = 1
RR_ENDS_UPPER_OPEN: Final = 2
RR_ENDS_OPEN: Final = 3
RR_OPTION_CHANCE: Final = 0
RR_OPTION_EFFORT: Final = 1
RR_OPTION_THREADS: Final = 2
RR_OPTION_UP_TO_SCALE: Final = 3
RR_NOTATION_SYMPY: Final = 0
RR_NOTATION_LATEX: Final = 1
RR_NOTATION_JULIA: Final = 2
RR_NOTATION_GP: Final = 3
RR_NOTATION_C: Final = 4
RR_NOTATION_FORTRAN: Final = 5
RR_NOTATION_HEX: Final = 6
RR_FLAG_AS_TYPED: Final = 1
RR_FLAG_CHECKED: Final = 2
RR_FLAG_OUTLIER: Final = 4
RR_KIND_EXACT: Final = 0
RR_KIND_WHOLE: Final = 1
RR_KIND_INDEX: Final = 2
RR_KIND_MEASURE: Final = 3
RR_KIND_FLAG: Final = 4
RR_KIND_TEXT: Final = 5
RR_KIND_LIST: Final = 6
RR_KIND_RECORD: Final = 7
RR_KIND_MAP: Final = 8
RR_KIND_LATER: Final = 9
RR_KIND_ALGEBRAIC: Final = 10
RR_OK: Final = 0
RR_AMBIGUOUS: Final = 1
RR_NO_FRACTION: Final = 2
RR_UNDECIDED: Final = 3
RR_LIKELY: Final = 4
RR_INVALID: Final = -1
RR_PARSE: Final = -2
RR_LIMIT: Final = -3
RR_OVERFLOW: Final = -4
RR_SINGULAR: Final = -5
RR_CALLBACK: Final = -6
RR_INTERNAL: Final = -7
RR_NO_MEMORY: Final = -8

# The result, and the parameters.
SIGNATURES: dict[str, tuple[Any, list[Any]]] = {
    "rr_status_message": (c_char_p, [c_int32]),
    "rr_version": (c_char_p, []),
    "rr_text_data": (c_char_p, [c_void_p]),
    "rr_text_len": (c_size_t, [c_void_p]),
    "rr_text_free": (None, [c_void_p]),
    "rr_tolerance": (c_int32, [c_int64, c_int32, c_void_p]),
    "rr_tolerance_str": (c_int32, [c_char_p, c_int32, c_void_p, c_void_p]),
    "rr_tolerance_k_str": (c_int32, [c_char_p, c_char_p, c_void_p, c_void_p]),
    "rr_precision_str": (c_int32, [c_char_p, c_void_p, c_void_p, c_void_p]),
    "rr_error_budget": (c_int32, [c_int64, c_double, c_void_p]),
    "rr_recover": (c_int32, [c_double, c_double, c_int64, c_void_p, c_void_p]),
    "rr_recover_i64": (c_int32, [c_double, c_double, c_int64, c_void_p, c_void_p]),
    "rr_recover_i64_f32": (c_int32, [c_float, c_double, c_int64, c_void_p, c_void_p]),
    "rr_recover_array": (c_int32, [c_size_t, c_void_p, c_double, c_int64, c_void_p, c_void_p, c_void_p]),
    "rr_recover_array_errors": (c_int32, [c_size_t, c_void_p, c_void_p, c_int64, c_void_p, c_void_p, c_void_p]),
    "rr_recover_array_f32": (c_int32, [c_size_t, c_void_p, c_double, c_int64, c_void_p, c_void_p, c_void_p]),
    "rr_recover_array_errors_f32": (c_int32, [c_size_t, c_void_p, c_void_p, c_int64, c_void_p, c_void_p, c_void_p]),
    "rr_nearest_i64": (c_int32, [c_double, c_int64, c_void_p, c_void_p]),
    "rr_recover_str": (c_int32, [c_char_p, c_char_p, c_char_p, c_void_p, c_void_p, c_void_p]),
    "rr_expand_str": (c_int32, [c_char_p, c_char_p, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_convergent_str": (c_int32, [c_char_p, c_int64, c_void_p, c_void_p, c_void_p]),
    "rr_number_from_text": (c_int32, [c_char_p, c_size_t, c_int64, c_void_p, c_void_p]),
    "rr_number_from_i64": (c_int32, [c_int64, c_int64, c_void_p, c_void_p]),
    "rr_number_from_f64": (c_int32, [c_double, c_void_p, c_void_p]),
    "rr_number_from_limbs": (c_int32, [c_int32, c_void_p, c_size_t, c_int64, c_void_p, c_void_p]),
    "rr_number_from_quotient": (c_int32, [c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_number_to_i64": (c_int32, [c_void_p, c_void_p, c_void_p]),
    "rr_number_to_f64": (c_int32, [c_void_p, c_void_p]),
    "rr_number_to_text": (c_int32, [c_void_p, c_int32, c_void_p]),
    "rr_number_to_buffer": (c_int32, [c_void_p, c_int32, c_void_p, c_size_t, c_void_p]),
    "rr_number_to_limbs": (c_int32, [c_void_p, c_int32, c_void_p, c_size_t, c_void_p, c_void_p]),
    "rr_number_free": (None, [c_void_p]),
    "rr_interval_from_f64": (c_int32, [c_double, c_double, c_void_p, c_void_p]),
    "rr_interval_from_f32": (c_int32, [c_float, c_double, c_void_p, c_void_p]),
    "rr_interval_from_text": (c_int32, [c_char_p, c_size_t, c_int32, c_int64, c_void_p, c_void_p]),
    "rr_interval_from_limbs": (c_int32, [c_int32, c_void_p, c_size_t, c_int64, c_int64, c_void_p, c_void_p]),
    "rr_interval_from_ball": (c_int32, [c_void_p, c_void_p, c_int32, c_void_p, c_void_p]),
    "rr_interval_from_ends": (c_int32, [c_void_p, c_void_p, c_int32, c_void_p, c_void_p]),
    "rr_interval_widen": (c_int32, [c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_interval_free": (None, [c_void_p]),
    "rr_known_bounds": (c_int32, [c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_known_divides": (c_int32, [c_void_p, c_void_p, c_void_p]),
    "rr_known_nothing": (c_int32, [c_double, c_void_p, c_void_p]),
    "rr_known_free": (None, [c_void_p]),
    "rr_recover_interval": (c_int32, [c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_explain": (c_int32, [c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_result_fraction": (c_void_p, [c_void_p]),
    "rr_result_second": (c_void_p, [c_void_p]),
    "rr_result_unique_up_to": (c_void_p, [c_void_p]),
    "rr_result_log10_chance": (c_double, [c_void_p]),
    "rr_result_digits_needed": (c_int64, [c_void_p]),
    "rr_result_free": (None, [c_void_p]),
    "rr_nearest": (c_int32, [c_void_p, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_compare": (c_int32, [c_void_p, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_recover_vector": (c_int32, [c_size_t, c_void_p, c_double, c_int64, c_void_p, c_void_p]),
    "rr_recover_intervals": (c_int32, [c_size_t, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_refine": (c_int32, [c_size_t, c_void_p, c_void_p, c_void_p, c_void_p, c_int64, c_void_p, c_void_p, c_void_p]),
    "rr_recover_factors": (c_int32, [c_char_p, c_size_t, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_explain_factors": (c_int32, [c_char_p, c_size_t, c_void_p, c_void_p, c_void_p]),
    "rr_recover_factor_terms": (c_int32, [c_size_t, c_size_t, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_options_new": (c_int32, [c_void_p, c_void_p]),
    "rr_options_set": (c_int32, [c_void_p, c_int32, c_double, c_void_p]),
    "rr_options_set_callbacks": (c_int32, [c_void_p, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_options_cancel": (None, [c_void_p]),
    "rr_options_attach": (c_void_p, [c_void_p]),
    "rr_options_free": (None, [c_void_p]),
    "rr_values_new": (c_int32, [c_void_p, c_void_p]),
    "rr_values_on_demand": (c_int32, [c_size_t, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_values_add_floats": (c_int32, [c_void_p, c_size_t, c_void_p, c_int32, c_void_p]),
    "rr_values_add_i64": (c_int32, [c_void_p, c_size_t, c_void_p, c_void_p]),
    "rr_values_add_text": (c_int32, [c_void_p, c_size_t, c_char_p, c_size_t, c_void_p]),
    "rr_values_add_interval": (c_int32, [c_void_p, c_void_p, c_void_p]),
    "rr_values_describe": (c_int32, [c_void_p, c_size_t, c_void_p, c_void_p]),
    "rr_values_take_bits": (c_int32, [c_void_p, c_void_p]),
    "rr_values_from_answer": (c_int32, [c_void_p, c_void_p, c_void_p]),
    "rr_values_free": (None, [c_void_p]),
    "rr_answer_free": (None, [c_void_p]),
    "rr_answer_len": (c_size_t, [c_void_p]),
    "rr_answer_text": (c_int32, [c_void_p, c_int32, c_void_p, c_void_p]),
    "rr_answer_print": (c_int32, [c_void_p, c_int32, c_void_p, c_void_p]),
    "rr_answer_i64": (c_int32, [c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_answer_doubles": (c_int32, [c_void_p, c_void_p, c_void_p]),
    "rr_answer_value": (c_int32, [c_void_p, c_size_t, c_int64, c_void_p, c_void_p]),
    "rr_answer_evidence": (c_int32, [c_void_p, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_answer_details": (c_int32, [c_void_p, c_size_t, c_void_p, c_void_p]),
    "rr_answer_kind": (c_int32, [c_void_p]),
    "rr_answer_extent": (c_int64, [c_void_p, c_size_t]),
    "rr_answer_part": (c_void_p, [c_void_p, c_size_t]),
    "rr_answer_field": (c_void_p, [c_void_p, c_char_p]),
    "rr_answer_name": (c_char_p, [c_void_p]),
    "rr_guess": (c_int32, [c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_guess_vector": (c_int32, [c_size_t, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_identify": (c_int32, [c_void_p, c_size_t, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_minpoly": (c_int32, [c_void_p, c_size_t, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_relations": (c_int32, [c_void_p, c_int32, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_search_advice": (c_int32, [c_void_p, c_size_t, c_int32, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_search_digits": (c_int32, [c_size_t, c_void_p, c_void_p, c_void_p]),
    "rr_factor": (c_int32, [c_char_p, c_void_p, c_void_p, c_void_p]),
    "rr_resultant": (c_int32, [c_char_p, c_char_p, c_char_p, c_void_p, c_void_p, c_void_p]),
    "rr_det_polynomials": (c_int32, [c_size_t, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_solve_i64": (c_int32, [c_size_t, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_matrix_from_i64": (c_int32, [c_size_t, c_size_t, c_void_p, c_void_p, c_void_p]),
    "rr_matrix_from_numbers": (c_int32, [c_size_t, c_size_t, c_void_p, c_void_p, c_void_p]),
    "rr_matrix_from_csr": (c_int32, [c_size_t, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_matrix_free": (None, [c_void_p]),
    "rr_solve": (c_int32, [c_void_p, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_matrix_from_values": (c_int32, [c_size_t, c_size_t, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_matrix_from_answer": (c_int32, [c_void_p, c_void_p, c_void_p]),
    "rr_det_i64": (c_int32, [c_size_t, c_void_p, c_void_p]),
    "rr_det": (c_int32, [c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_rank": (c_int32, [c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_inverse": (c_int32, [c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_nullspace": (c_int32, [c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_solutions": (c_int32, [c_void_p, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_solve_rows": (c_int32, [c_void_p, c_void_p, c_size_t, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_charpoly": (c_int32, [c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_eigen": (c_int32, [c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_prove": (c_int32, [c_char_p, c_size_t, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_semidefinite": (c_int32, [c_void_p, c_void_p, c_size_t, c_void_p, c_size_t, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_root": (c_int32, [c_size_t, c_void_p, c_size_t, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p]),
    "rr_optimum": (c_int32, [c_void_p, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p]),
}

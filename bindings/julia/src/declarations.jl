# Generated from ratrec.h. To update: RATREC_UPDATE=1 cargo test --test header

"The `RR_` statuses of the C interface."
@enum Status::Int32 begin
    OK = 0
    AMBIGUOUS = 1
    NO_FRACTION = 2
    UNDECIDED = 3
    LIKELY = 4
    INVALID = -1
    PARSE = -2
    LIMIT = -3
    OVERFLOW = -4
    SINGULAR = -5
    CALLBACK = -6
    INTERNAL = -7
    NO_MEMORY = -8
end

const Pointer = Ptr{Cvoid}

const RR_RULE_UNIQUE = Int32(0)
const RR_RULE_ZHANG_FENG = Int32(1)
const RR_PART_FRACTION = Int32(0)
const RR_PART_NUMERATOR = Int32(1)
const RR_PART_DENOMINATOR = Int32(2)
const RR_FORM_DIGITS = Int32(0)
const RR_FORM_PRINTED_F64 = Int32(1)
const RR_FORM_PRINTED_F32 = Int32(2)
const RR_ENDS_CLOSED = Int32(0)
const RR_ENDS_LOWER_OPEN = Int32(1)
const RR_ENDS_UPPER_OPEN = Int32(2)
const RR_ENDS_OPEN = Int32(3)
const RR_OPTION_CHANCE = Int32(0)
const RR_OPTION_EFFORT = Int32(1)
const RR_OPTION_THREADS = Int32(2)
const RR_OPTION_UP_TO_SCALE = Int32(3)
const RR_NOTATION_SYMPY = Int32(0)
const RR_NOTATION_LATEX = Int32(1)
const RR_NOTATION_JULIA = Int32(2)
const RR_NOTATION_GP = Int32(3)
const RR_NOTATION_C = Int32(4)
const RR_NOTATION_FORTRAN = Int32(5)
const RR_NOTATION_HEX = Int32(6)
const RR_FLAG_AS_TYPED = Int32(1)
const RR_FLAG_CHECKED = Int32(2)
const RR_FLAG_OUTLIER = Int32(4)
const RR_KIND_EXACT = Int32(0)
const RR_KIND_WHOLE = Int32(1)
const RR_KIND_INDEX = Int32(2)
const RR_KIND_MEASURE = Int32(3)
const RR_KIND_FLAG = Int32(4)
const RR_KIND_TEXT = Int32(5)
const RR_KIND_LIST = Int32(6)
const RR_KIND_RECORD = Int32(7)
const RR_KIND_MAP = Int32(8)

rr_status_message(status)::Ptr{UInt8} =
    @ccall libratrec.rr_status_message(status::Status)::Ptr{UInt8}

rr_version()::Ptr{UInt8} =
    @ccall libratrec.rr_version()::Ptr{UInt8}

rr_text_data(text)::Ptr{UInt8} =
    @ccall libratrec.rr_text_data(text::Pointer)::Ptr{UInt8}

rr_text_len(text)::Csize_t =
    @ccall libratrec.rr_text_len(text::Pointer)::Csize_t

rr_text_free(text)::Nothing =
    @ccall libratrec.rr_text_free(text::Pointer)::Nothing

rr_tolerance(max_den, rule, error)::Status =
    @ccall libratrec.rr_tolerance(max_den::Int64, rule::Int32, error::Ptr{Float64})::Status

rr_tolerance_str(max_den, rule, reciprocal, why)::Status =
    @ccall libratrec.rr_tolerance_str(max_den::Ptr{UInt8}, rule::Int32, reciprocal::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_tolerance_k_str(max_den, k, reciprocal, why)::Status =
    @ccall libratrec.rr_tolerance_k_str(max_den::Ptr{UInt8}, k::Ptr{UInt8}, reciprocal::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_precision_str(max_den, digits, bits, why)::Status =
    @ccall libratrec.rr_precision_str(max_den::Ptr{UInt8}, digits::Ptr{Int64}, bits::Ptr{Int64}, why::Ptr{Pointer})::Status

rr_error_budget(max_den, max_abs, error)::Status =
    @ccall libratrec.rr_error_budget(max_den::Int64, max_abs::Float64, error::Ptr{Float64})::Status

rr_recover(x, error, max_den, num, den)::Status =
    @ccall libratrec.rr_recover(x::Float64, error::Float64, max_den::Int64, num::Ptr{Pointer}, den::Ptr{Pointer})::Status

rr_recover_i64(x, error, max_den, num, den)::Status =
    @ccall libratrec.rr_recover_i64(x::Float64, error::Float64, max_den::Int64, num::Ptr{Int64}, den::Ptr{Int64})::Status

rr_recover_i64_f32(x, error, max_den, num, den)::Status =
    @ccall libratrec.rr_recover_i64_f32(x::Float32, error::Float64, max_den::Int64, num::Ptr{Int64}, den::Ptr{Int64})::Status

rr_recover_array(n, x, error, max_den, num, den, status)::Status =
    @ccall libratrec.rr_recover_array(n::Csize_t, x::Ptr{Float64}, error::Float64, max_den::Int64, num::Ptr{Int64}, den::Ptr{Int64}, status::Ptr{Status})::Status

rr_recover_array_errors(n, x, errors, max_den, num, den, status)::Status =
    @ccall libratrec.rr_recover_array_errors(n::Csize_t, x::Ptr{Float64}, errors::Ptr{Float64}, max_den::Int64, num::Ptr{Int64}, den::Ptr{Int64}, status::Ptr{Status})::Status

rr_recover_array_f32(n, x, error, max_den, num, den, status)::Status =
    @ccall libratrec.rr_recover_array_f32(n::Csize_t, x::Ptr{Float32}, error::Float64, max_den::Int64, num::Ptr{Int64}, den::Ptr{Int64}, status::Ptr{Status})::Status

rr_recover_array_errors_f32(n, x, errors, max_den, num, den, status)::Status =
    @ccall libratrec.rr_recover_array_errors_f32(n::Csize_t, x::Ptr{Float32}, errors::Ptr{Float64}, max_den::Int64, num::Ptr{Int64}, den::Ptr{Int64}, status::Ptr{Status})::Status

rr_nearest_i64(x, max_den, num, den)::Status =
    @ccall libratrec.rr_nearest_i64(x::Float64, max_den::Int64, num::Ptr{Int64}, den::Ptr{Int64})::Status

rr_recover_str(x, error, max_den, num, den, why)::Status =
    @ccall libratrec.rr_recover_str(x::Ptr{UInt8}, error::Ptr{UInt8}, max_den::Ptr{UInt8}, num::Ptr{Pointer}, den::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_expand_str(x, k, terms, num, den, why)::Status =
    @ccall libratrec.rr_expand_str(x::Ptr{UInt8}, k::Ptr{UInt8}, terms::Ptr{Pointer}, num::Ptr{Pointer}, den::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_convergent_str(x, index, num, den, why)::Status =
    @ccall libratrec.rr_convergent_str(x::Ptr{UInt8}, index::Int64, num::Ptr{Pointer}, den::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_number_from_text(text, len, max_digits, number, why)::Status =
    @ccall libratrec.rr_number_from_text(text::Ptr{UInt8}, len::Csize_t, max_digits::Int64, number::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_number_from_i64(num, den, number, why)::Status =
    @ccall libratrec.rr_number_from_i64(num::Int64, den::Int64, number::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_number_from_f64(x, number, why)::Status =
    @ccall libratrec.rr_number_from_f64(x::Float64, number::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_number_from_limbs(sign, limbs, count, exponent, number, why)::Status =
    @ccall libratrec.rr_number_from_limbs(sign::Int32, limbs::Pointer, count::Csize_t, exponent::Int64, number::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_number_from_quotient(num, den, number, why)::Status =
    @ccall libratrec.rr_number_from_quotient(num::Pointer, den::Pointer, number::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_number_to_i64(number, num, den)::Status =
    @ccall libratrec.rr_number_to_i64(number::Pointer, num::Ptr{Int64}, den::Ptr{Int64})::Status

rr_number_to_text(number, part, text)::Status =
    @ccall libratrec.rr_number_to_text(number::Pointer, part::Int32, text::Ptr{Pointer})::Status

rr_number_to_buffer(number, part, buffer, size, len)::Status =
    @ccall libratrec.rr_number_to_buffer(number::Pointer, part::Int32, buffer::Ptr{UInt8}, size::Csize_t, len::Ptr{Csize_t})::Status

rr_number_to_limbs(number, part, limbs, capacity, count, sign)::Status =
    @ccall libratrec.rr_number_to_limbs(number::Pointer, part::Int32, limbs::Pointer, capacity::Csize_t, count::Ptr{Csize_t}, sign::Ptr{Int32})::Status

rr_number_free(number)::Nothing =
    @ccall libratrec.rr_number_free(number::Pointer)::Nothing

rr_interval_from_f64(x, error, interval, why)::Status =
    @ccall libratrec.rr_interval_from_f64(x::Float64, error::Float64, interval::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_interval_from_f32(x, error, interval, why)::Status =
    @ccall libratrec.rr_interval_from_f32(x::Float32, error::Float64, interval::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_interval_from_text(text, len, form, max_digits, interval, why)::Status =
    @ccall libratrec.rr_interval_from_text(text::Ptr{UInt8}, len::Csize_t, form::Int32, max_digits::Int64, interval::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_interval_from_limbs(sign, limbs, count, exponent, precision, interval, why)::Status =
    @ccall libratrec.rr_interval_from_limbs(sign::Int32, limbs::Pointer, count::Csize_t, exponent::Int64, precision::Int64, interval::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_interval_from_ball(centre, radius, ends, interval, why)::Status =
    @ccall libratrec.rr_interval_from_ball(centre::Pointer, radius::Pointer, ends::Int32, interval::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_interval_from_ends(lower, upper, ends, interval, why)::Status =
    @ccall libratrec.rr_interval_from_ends(lower::Pointer, upper::Pointer, ends::Int32, interval::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_interval_widen(interval, absolute, relative, why)::Status =
    @ccall libratrec.rr_interval_widen(interval::Pointer, absolute::Pointer, relative::Pointer, why::Ptr{Pointer})::Status

rr_interval_free(interval)::Nothing =
    @ccall libratrec.rr_interval_free(interval::Pointer)::Nothing

rr_known_bounds(max_den, max_num, known, why)::Status =
    @ccall libratrec.rr_known_bounds(max_den::Pointer, max_num::Pointer, known::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_known_divides(multiple, known, why)::Status =
    @ccall libratrec.rr_known_divides(multiple::Pointer, known::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_known_nothing(chance, known, why)::Status =
    @ccall libratrec.rr_known_nothing(chance::Float64, known::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_known_free(known)::Nothing =
    @ccall libratrec.rr_known_free(known::Pointer)::Nothing

rr_recover_interval(interval, known, result, why)::Status =
    @ccall libratrec.rr_recover_interval(interval::Pointer, known::Pointer, result::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_explain(interval, known, advice, why)::Status =
    @ccall libratrec.rr_explain(interval::Pointer, known::Pointer, advice::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_result_fraction(result)::Pointer =
    @ccall libratrec.rr_result_fraction(result::Pointer)::Pointer

rr_result_second(result)::Pointer =
    @ccall libratrec.rr_result_second(result::Pointer)::Pointer

rr_result_unique_up_to(result)::Pointer =
    @ccall libratrec.rr_result_unique_up_to(result::Pointer)::Pointer

rr_result_log10_chance(result)::Float64 =
    @ccall libratrec.rr_result_log10_chance(result::Pointer)::Float64

rr_result_digits_needed(result)::Int64 =
    @ccall libratrec.rr_result_digits_needed(result::Pointer)::Int64

rr_result_free(result)::Nothing =
    @ccall libratrec.rr_result_free(result::Pointer)::Nothing

rr_nearest(x, max_den, max_num, nearest, why)::Status =
    @ccall libratrec.rr_nearest(x::Pointer, max_den::Pointer, max_num::Pointer, nearest::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_compare(a, a_max_den, b, b_max_den, order, bits, why)::Status =
    @ccall libratrec.rr_compare(a::Pointer, a_max_den::Pointer, b::Pointer, b_max_den::Pointer, order::Ptr{Int32}, bits::Ptr{Int64}, why::Ptr{Pointer})::Status

rr_recover_vector(n, x, error, max_den, num, den)::Status =
    @ccall libratrec.rr_recover_vector(n::Csize_t, x::Ptr{Float64}, error::Float64, max_den::Int64, num::Ptr{Int64}, den::Ptr{Int64})::Status

rr_recover_intervals(n, intervals, known, num, den, why)::Status =
    @ccall libratrec.rr_recover_intervals(n::Csize_t, intervals::Ptr{Pointer}, known::Pointer, num::Ptr{Pointer}, den::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_refine(n, compute, check, context, known, max_bits, num, den, why)::Status =
    @ccall libratrec.rr_refine(n::Csize_t, compute::Pointer, check::Pointer, context::Pointer, known::Pointer, max_bits::Int64, num::Ptr{Pointer}, den::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_recover_factors(polynomial, n, approximate, factors, constant, why)::Status =
    @ccall libratrec.rr_recover_factors(polynomial::Ptr{UInt8}, n::Csize_t, approximate::Ptr{Ptr{UInt8}}, factors::Ptr{Pointer}, constant::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_recover_factor_terms(variables, n, term_counts, exponents, coefficients, exact, constant, why)::Status =
    @ccall libratrec.rr_recover_factor_terms(variables::Csize_t, n::Csize_t, term_counts::Ptr{Csize_t}, exponents::Ptr{Int32}, coefficients::Ptr{Pointer}, exact::Ptr{Pointer}, constant::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_options_new(options, why)::Status =
    @ccall libratrec.rr_options_new(options::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_options_set(options, option, value, why)::Status =
    @ccall libratrec.rr_options_set(options::Pointer, option::Int32, value::Float64, why::Ptr{Pointer})::Status

rr_options_set_callbacks(options, progress, check, context, why)::Status =
    @ccall libratrec.rr_options_set_callbacks(options::Pointer, progress::Pointer, check::Pointer, context::Pointer, why::Ptr{Pointer})::Status

rr_options_cancel(options)::Nothing =
    @ccall libratrec.rr_options_cancel(options::Pointer)::Nothing

rr_options_attach(options)::Pointer =
    @ccall libratrec.rr_options_attach(options::Pointer)::Pointer

rr_options_free(options)::Nothing =
    @ccall libratrec.rr_options_free(options::Pointer)::Nothing

rr_values_new(values, why)::Status =
    @ccall libratrec.rr_values_new(values::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_values_on_demand(n, compute, context, values, why)::Status =
    @ccall libratrec.rr_values_on_demand(n::Csize_t, compute::Pointer, context::Pointer, values::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_values_add_floats(values, n, x, precision, why)::Status =
    @ccall libratrec.rr_values_add_floats(values::Pointer, n::Csize_t, x::Ptr{Float64}, precision::Int32, why::Ptr{Pointer})::Status

rr_values_add_i64(values, n, x, why)::Status =
    @ccall libratrec.rr_values_add_i64(values::Pointer, n::Csize_t, x::Ptr{Int64}, why::Ptr{Pointer})::Status

rr_values_add_text(values, n, text, len, why)::Status =
    @ccall libratrec.rr_values_add_text(values::Pointer, n::Csize_t, text::Ptr{UInt8}, len::Csize_t, why::Ptr{Pointer})::Status

rr_values_add_interval(values, interval, why)::Status =
    @ccall libratrec.rr_values_add_interval(values::Pointer, interval::Pointer, why::Ptr{Pointer})::Status

rr_values_describe(values, columns, errors, why)::Status =
    @ccall libratrec.rr_values_describe(values::Pointer, columns::Csize_t, errors::Pointer, why::Ptr{Pointer})::Status

rr_values_free(values)::Nothing =
    @ccall libratrec.rr_values_free(values::Pointer)::Nothing

rr_answer_len(answer)::Csize_t =
    @ccall libratrec.rr_answer_len(answer::Pointer)::Csize_t

rr_answer_text(answer, notation, text, why)::Status =
    @ccall libratrec.rr_answer_text(answer::Pointer, notation::Int32, text::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_answer_i64(answer, num, den, why)::Status =
    @ccall libratrec.rr_answer_i64(answer::Pointer, num::Ptr{Int64}, den::Ptr{Int64}, why::Ptr{Pointer})::Status

rr_answer_value(answer, index, bits, number, why)::Status =
    @ccall libratrec.rr_answer_value(answer::Pointer, index::Csize_t, bits::Int64, number::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_answer_evidence(answer, status, flags, log10_chance, log10_error, why)::Status =
    @ccall libratrec.rr_answer_evidence(answer::Pointer, status::Ptr{Status}, flags::Ptr{Int32}, log10_chance::Ptr{Float64}, log10_error::Ptr{Float64}, why::Ptr{Pointer})::Status

rr_answer_details(answer, index, details, why)::Status =
    @ccall libratrec.rr_answer_details(answer::Pointer, index::Csize_t, details::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_answer_free(answer)::Nothing =
    @ccall libratrec.rr_answer_free(answer::Pointer)::Nothing

rr_answer_kind(answer)::Int32 =
    @ccall libratrec.rr_answer_kind(answer::Pointer)::Int32

rr_answer_extent(answer, axis)::Int64 =
    @ccall libratrec.rr_answer_extent(answer::Pointer, axis::Csize_t)::Int64

rr_answer_part(answer, index)::Pointer =
    @ccall libratrec.rr_answer_part(answer::Pointer, index::Csize_t)::Pointer

rr_answer_field(answer, name)::Pointer =
    @ccall libratrec.rr_answer_field(answer::Pointer, name::Ptr{UInt8})::Pointer

rr_answer_name(answer)::Ptr{UInt8} =
    @ccall libratrec.rr_answer_name(answer::Pointer)::Ptr{UInt8}

rr_guess(values, options, answer, why)::Status =
    @ccall libratrec.rr_guess(values::Pointer, options::Pointer, answer::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_guess_vector(n, x, options, num, den, log10_chance, why)::Status =
    @ccall libratrec.rr_guess_vector(n::Csize_t, x::Ptr{Float64}, options::Pointer, num::Ptr{Int64}, den::Ptr{Int64}, log10_chance::Ptr{Float64}, why::Ptr{Pointer})::Status

rr_identify(values, count, constants, options, answer, why)::Status =
    @ccall libratrec.rr_identify(values::Pointer, count::Csize_t, constants::Ptr{Ptr{UInt8}}, options::Pointer, answer::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_minpoly(values, max_degree, max_height, error, options, answer, why)::Status =
    @ccall libratrec.rr_minpoly(values::Pointer, max_degree::Csize_t, max_height::Pointer, error::Pointer, options::Pointer, answer::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_relations(values, is_complex, max_height, error, options, answer, why)::Status =
    @ccall libratrec.rr_relations(values::Pointer, is_complex::Int32, max_height::Pointer, error::Pointer, options::Pointer, answer::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_search_advice(values, count, is_polynomial, max_height, options, text, why)::Status =
    @ccall libratrec.rr_search_advice(values::Pointer, count::Csize_t, is_polynomial::Int32, max_height::Pointer, options::Pointer, text::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_search_digits(count, max_height, digits, why)::Status =
    @ccall libratrec.rr_search_digits(count::Csize_t, max_height::Pointer, digits::Ptr{Int64}, why::Ptr{Pointer})::Status

rr_solve_i64(n, a, b, num, den, why)::Status =
    @ccall libratrec.rr_solve_i64(n::Csize_t, a::Ptr{Int64}, b::Ptr{Int64}, num::Ptr{Pointer}, den::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_matrix_from_i64(rows, columns, entries, matrix, why)::Status =
    @ccall libratrec.rr_matrix_from_i64(rows::Csize_t, columns::Csize_t, entries::Ptr{Int64}, matrix::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_matrix_from_numbers(rows, columns, entries, matrix, why)::Status =
    @ccall libratrec.rr_matrix_from_numbers(rows::Csize_t, columns::Csize_t, entries::Ptr{Pointer}, matrix::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_matrix_from_csr(n, row_starts, columns, values, matrix, why)::Status =
    @ccall libratrec.rr_matrix_from_csr(n::Csize_t, row_starts::Ptr{Int64}, columns::Ptr{Int64}, values::Ptr{Int64}, matrix::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_matrix_free(matrix)::Nothing =
    @ccall libratrec.rr_matrix_free(matrix::Pointer)::Nothing

rr_solve(a, b, solver, progress, context, num, den, why)::Status =
    @ccall libratrec.rr_solve(a::Pointer, b::Pointer, solver::Pointer, progress::Pointer, context::Pointer, num::Ptr{Pointer}, den::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_matrix_from_values(rows, columns, values, row_of, column_of, matrix, why)::Status =
    @ccall libratrec.rr_matrix_from_values(rows::Csize_t, columns::Csize_t, values::Pointer, row_of::Ptr{Int64}, column_of::Ptr{Int64}, matrix::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_det(a, options, answer, why)::Status =
    @ccall libratrec.rr_det(a::Pointer, options::Pointer, answer::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_rank(a, options, answer, why)::Status =
    @ccall libratrec.rr_rank(a::Pointer, options::Pointer, answer::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_inverse(a, options, answer, why)::Status =
    @ccall libratrec.rr_inverse(a::Pointer, options::Pointer, answer::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_nullspace(a, options, answer, why)::Status =
    @ccall libratrec.rr_nullspace(a::Pointer, options::Pointer, answer::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_solutions(a, b, options, answer, why)::Status =
    @ccall libratrec.rr_solutions(a::Pointer, b::Pointer, options::Pointer, answer::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_solve_rows(a, b, count, rows, solver, context, options, answer, why)::Status =
    @ccall libratrec.rr_solve_rows(a::Pointer, b::Pointer, count::Csize_t, rows::Ptr{Int64}, solver::Pointer, context::Pointer, options::Pointer, answer::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_prove(claim, count, assuming, options, answer, why)::Status =
    @ccall libratrec.rr_prove(claim::Ptr{UInt8}, count::Csize_t, assuming::Ptr{Ptr{UInt8}}, options::Pointer, answer::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_semidefinite(a, b, count, sizes, n, x, options, answer, why)::Status =
    @ccall libratrec.rr_semidefinite(a::Pointer, b::Pointer, count::Csize_t, sizes::Ptr{Csize_t}, n::Csize_t, x::Ptr{Float64}, options::Pointer, answer::Ptr{Pointer}, why::Ptr{Pointer})::Status

rr_root(count, equations, n, names, real_parts, imaginary_parts, options, answer, why)::Status =
    @ccall libratrec.rr_root(count::Csize_t, equations::Ptr{Ptr{UInt8}}, n::Csize_t, names::Ptr{Ptr{UInt8}}, real_parts::Ptr{Float64}, imaginary_parts::Ptr{Float64}, options::Pointer, answer::Ptr{Pointer}, why::Ptr{Pointer})::Status

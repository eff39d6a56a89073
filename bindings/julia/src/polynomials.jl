# Factors, resultants and determinants of polynomials, which come as text or as quoted expressions.

const Polynomial = Union{Rational{BigInt},Form}

is_polynomial(entry::Any)::Bool = entry isa Union{Symbol,Expr,Form}

function is_polynomial(entry::AbstractString)::Bool
    made = Ref(C_NULL)
    status = rr_number_from_text(String(entry), sizeof(entry), 0, made, C_NULL)
    rr_number_free(made[])
    return status == PARSE
end

function det_of_polynomials(a::AbstractMatrix; bits::Bool=false, work...)::Polynomial
    size(a, 1) == size(a, 2) || throw(RatrecError(INVALID, "a determinant needs a square matrix, not one of $(size(a, 1)) by $(size(a, 2))"))
    by_rows = String[statement(bits ? exactly(entry) : entry) for entry in permutedims(a)]
    return converted(proved(rr_det_polynomials, size(a, 1), by_rows; work...))
end

"""
    Ratrec.factor(p)

`(; constant, factors, text)`: the irreducible factors over the rationals, each as `(; factor, multiplicity)`.
"""
function factor(p::Any; work...)::NamedTuple
    found = converted(proved(rr_factor, statement(p); work...))
    return (; found.constant, found.factors, found.text)
end

"""
    Ratrec.resultant(p, q, unknown)

The resultant of two polynomials with respect to one unknown, as a fraction or a `Form`.
"""
resultant(p::Any, q::Any, unknown::Any; work...)::Polynomial = converted(proved(rr_resultant, statement(p), statement(q), name_of(unknown); work...))

"""
    recover_factors(polynomial, approximate)

`(; constant, factors)`: the exact monic factors as text. It throws unless exact arithmetic confirms
the product. Approximate factors that are exact only together give one.
"""
function recover_factors(polynomial::Any, approximate::AbstractVector)::NamedTuple
    texts = String[statement(each) for each in approximate]
    factors = fill(C_NULL, length(texts))
    constant = Ref(C_NULL)
    question = statement(polynomial), length(texts), texts
    status = long_call(rr_recover_factors, question..., factors, constant)
    status == OK || throw(RatrecError(status, in_session(session -> text_from(under(session, rr_explain_factors), question...))))
    return (; constant=fraction_of(take_text(constant[])), factors=filter(!=("1"), take_text.(factors)))
end

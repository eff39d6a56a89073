# Whole results: vectors, precision on demand, and factors.

"""
    recover_vector(x; error=0, max_den, den_divides)

The only array within `error` of `x` whose least common denominator is at most `max_den`. It throws
unless that is proved. With no bound the result is only likely.
"""
function recover_vector(x::AbstractArray; error::Value=0, max_den::Optional=nothing, knowledge...)::Array{Rational{BigInt}}
    n = length(x)
    if eltype(x) === Float64 && error isa Union{Float64,Int} && max_den isa Int64 && isempty(knowledge)
        num, den = Array{Int64}(undef, size(x)), Ref(0)
        arguments = n, dense(x), as_double(error), max_den, num, den
        status = max_den <= 10^6 ? rr_recover_vector(arguments...) : session(own -> unless_cancelled(under(own, rr_recover_vector)(arguments...)))
        status == OK && return num .// den[]
    end
    intervals = [widened(own_interval(value), error) for value in x]
    pointers = Pointer[interval.pointer for interval in intervals]
    fractions = GC.@preserve intervals vector_call(n) do nums, common
        long_call(rr_recover_intervals, n, pointers, known(; max_den, knowledge...), nums, common)
    end
    return reshape(fractions, size(x))
end

"""
    refine(compute[, n]; max_den, check, max_bits)

Recovers what `compute(bits)` gives with an error of at most `2^-bits`: one value, or `n` of them.
With no bound the precision doubles until a candidate holds and `check` accepts it; that result is
only likely.
"""
function refine(compute, n::Integer; check=Returns(true), max_bits::Integer=0, knowledge...)::Vector{Rational{BigInt}}
    return session(; compute, check) do own
        vector_call(n) do nums, den
            call(under(own, rr_refine), n, computing(), checking(own), own, known(; knowledge...), max_bits, nums, den)
        end
    end
end

refine(compute; check=Returns(true), options...)::Rational{BigInt} = only(refine(tuple ∘ compute, 1; check=check ∘ only, options...))

"""
    recover_factors(polynomial, approximate)

`(; constant, factors)`: the exact monic factors as text. It throws unless exact arithmetic confirms
the product.
"""
function recover_factors(polynomial::AbstractString, approximate::AbstractVector{<:AbstractString})::NamedTuple
    texts, slots, constant = collect(String, approximate), fill(C_NULL, length(approximate)), Ref(C_NULL)
    any(contains('\0'), [polynomial; texts]) && throw(RatrecError(PARSE, "a NUL in the text"))
    certain(long_call(rr_recover_factors, String(polynomial), length(texts), texts, slots, constant))
    return (; constant=reduce(//, parse.(BigInt, split(take_text(constant[]), '/'))) // 1, factors=take_text.(slots))
end

# Whole results: a common denominator, and precision on demand.

"Under a bound up to this one the search is so short that Ctrl-C need not reach it."
const SHORT_SEARCH = 10^6

"""
    recover_vector(x; error, max_den, den_divides)

The only array within `error` of `x` whose least common denominator is at most `max_den`. It throws
unless that is proved. With no bound the result is only likely.
"""
function recover_vector(x::AbstractArray; error::Optional=nothing, max_den::Optional=nothing, knowledge...)::Array{Rational{BigInt}}
    error === nothing && max_den === nothing && is_guess(knowledge) && return as_guess(x, knowledge)
    n = length(x)
    if eltype(x) === Float64 && error isa Union{Float64,Int,Nothing} && max_den isa Int64 && isempty(knowledge)
        num, den = Array{Int64}(undef, size(x)), Ref(0)
        arguments = n, dense(x), as_double(error), max_den, num, den
        status = if max_den <= SHORT_SEARCH
            rr_recover_vector(arguments...)
        else
            in_session(session -> unless_cancelled(under(session, rr_recover_vector)(arguments...)))
        end
        status == OK && return num .// den[]
    end
    intervals = [widened(interval_of(value), error) for value in x]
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
only likely. A float is never taken to be more precise than its own type or precision.
"""
function refine(compute, n::Integer; check=Returns(true), max_bits::Integer=0, knowledge...)::Vector{Rational{BigInt}}
    return in_session(; compute, check) do session
        vector_call(n) do nums, den
            call(under(session, rr_refine), n, computing(), checking(session), session, known(; knowledge...), max_bits, nums, den)
        end
    end
end

refine(compute; check=Returns(true), options...)::Rational{BigInt} = only(refine(tuple ∘ compute, 1; check=check ∘ only, options...))

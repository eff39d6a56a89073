# Minimal polynomials and integer relations.

"Runs `body(session, values, is_complex)` on the real parts and, if there are any, the imaginary ones."
function search(body::Function, x::Any; options...)::Found
    listed(given::Any)::Vector = given isa Union{Number,AbstractString,Algebraic} ? [given] : vec(collect(given))
    sample = listed(x isa Function ? x(SAMPLE_BITS) : x)
    is_complex = any(entry -> entry isa Complex, sample)
    real_parts(entries::Vector)::Vector = is_complex ? Any[part(entry) for part in (real, imag) for entry in entries] : entries
    return in_session(; compute=x isa Function ? real_parts ∘ listed ∘ x : nothing, options...) do session
        values = x isa Function ? on_demand(session, length(real_parts(sample))) : values_of(real_parts(sample))
        status, answer = body(session, values, is_complex)
        return status in (OK, LIKELY) ? Found(answer) : throw(RatrecError(status, reason_in(answer)))
    end
end

"""
    Ratrec.minpoly(x; max_degree, max_height, error, chance=1e-6)

The minimal polynomial `[c0, c1, ...]` of a real or complex `x`, or of what `x(bits)` computes. With
both bounds it is proved to be the only one that fits, and otherwise it is likely.
"""
function minpoly(x::Union{Number,AbstractString,Function}; max_degree::Union{Integer,Nothing}=nothing, max_height::Optional=nothing, error::Optional=nothing, options...)::Found
    something(max_degree, 1) >= 1 || throw(RatrecError(INVALID, "max_degree must be at least 1"))
    return search(x; options...) do session, values, _
        ask(session, rr_minpoly, values, something(max_degree, 0), number(max_height), number(error))
    end
end

"""
    Ratrec.relations(xs; max_height, error, chance=1e-6)

A basis of the integer relations among `xs`, or among what `xs(bits)` computes. With `max_height` it
is proved that every relation of that height is a combination of these.
"""
function relations(xs::Any; max_height::Optional=nothing, error::Optional=nothing, options...)::Found
    return search(xs; options...) do session, values, is_complex
        ask(session, rr_relations, values, is_complex, number(max_height), number(error))
    end
end

"The significant digits that usually decide `relations` of `count` values, or `minpoly` of degree `count - 1`."
function search_digits(count::Integer, max_height::Value)::Int
    needed = Ref(0)
    call(rr_search_digits, count, number(max_height), needed)
    return needed[]
end

# Minimal polynomials and integer relations.

"""
The coefficients of a polynomial, or a list of relations, with the evidence. `status` is `OK` for a
proof and `LIKELY` otherwise. For a polynomial, `root` is the real part, the imaginary part and the
radius of a disc that holds this root and no other.
"""
struct Found{T} <: AbstractVector{T}
    entries::Vector{T}
    status::Status
    log10_chance::Float64
    log10_error::Float64
    root::Vector{Rational{BigInt}}
end

Base.size(found::Found)::Tuple{Int} = size(found.entries)
Base.getindex(found::Found, at::Int) = found.entries[at]

function Found(answer::Answer)
    own, found = converted(answer), evidence_of(answer)
    root = Rational{BigInt}[fractions(details(answer, 1));]
    return Found(own isa Matrix ? rows_of(own) : own, found.status[1], found.log10_chance[1], found.log10_error[1], root)
end

"Runs `body(session, values, is_complex)` on the real parts and, if there are any, the imaginary ones."
function search(body::Function, x::Any, degree::Union{Integer,Nothing}, height::Optional; options...)::Found
    listed(given::Any)::Vector = given isa Union{Number,AbstractString} ? [given] : vec(collect(given))
    sample = listed(x isa Function ? x(64) : x)
    is_complex = any(entry -> entry isa Complex, sample)
    parts(entries::Vector)::Vector = is_complex ? Any[part(entry) for part in (real, imag) for entry in entries] : entries
    return session(; compute=x isa Function ? parts ∘ listed ∘ x : nothing, options...) do own
        values = x isa Function ? on_demand(own, length(parts(sample))) : values_of(parts(sample))
        status, answer = body(own, values, is_complex)
        status in (OK, LIKELY) && return Found(answer)
        status == NO_FRACTION && throw(RatrecError(status, "it is proved that nothing within the bounds fits"))
        count = degree === nothing ? length(sample) : degree + 1
        advice = text_from(rr_search_advice, values, count, degree !== nothing, number(degree == 0 ? nothing : height), own.options)
        throw(RatrecError(status, "the digits single out no answer; $advice"))
    end
end

"""
    Ratrec.minpoly(x; max_degree, max_height, error=0, chance=1e-6)

The minimal polynomial `[c0, c1, ...]` of a real or complex `x`, or of what `x(bits)` computes. With
both bounds it is proved to be the only one that fits, and otherwise it is likely.
"""
function minpoly(x::Union{Number,AbstractString,Function}; max_degree::Union{Integer,Nothing}=nothing, max_height::Optional=nothing, error::Value=0, options...)::Found
    something(max_degree, 1) >= 1 || throw(RatrecError(INVALID, "max_degree must be at least 1"))
    return search(x, something(max_degree, 0), max_height; options...) do own, values, _
        ask(own, rr_minpoly, values, something(max_degree, 0), number(max_height), number(error))
    end
end

"""
    Ratrec.relations(xs; max_height, error=0, chance=1e-6)

A basis of the integer relations among `xs`, or among what `xs(bits)` computes. With `max_height` it
is proved that every relation of that height is a combination of these.
"""
function relations(xs::Any; max_height::Optional=nothing, error::Value=0, options...)::Found
    return search(xs, nothing, max_height; options...) do own, values, is_complex
        ask(own, rr_relations, values, is_complex, number(max_height), number(error))
    end
end

"The significant digits that usually decide `relations` of `count` values, or `minpoly` of degree `count - 1`."
function search_digits(count::Integer, max_height::Value)::Int
    needed = Ref(0)
    call(rr_search_digits, count, number(max_height), needed)
    return needed[]
end

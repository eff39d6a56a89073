# One value, and the precision that it needs.

"""
    tolerance(max_den; rule=:unique)

The radius, error and rounding together, that is enough for `rule`: `:unique` or `:zhang_feng`.
"""
function tolerance(max_den::Integer; rule::Symbol=:unique)::Float64
    radius, code = Ref(0.0), rule === :unique ? 0 : rule === :zhang_feng ? 1 : -1
    checked(rr_tolerance(max_den, code, radius))
    return radius[]
end

"""
    error_budget(max_den, max_abs=1.0)

The error that `Float64` values up to `max_abs` may have, or `nothing` if they cannot suffice.
"""
function error_budget(max_den::Integer, max_abs::Real=1.0)::Union{Float64,Nothing}
    error = Ref(0.0)
    status = rr_error_budget(max_den, as_double(max_abs), error)
    return checked(status) == OK ? error[] : nothing
end

"A verdict on one value. The fields are those of `rr_result` in the C header, or `nothing`."
struct Evidence
    status::Status
    fraction::Union{Rational{BigInt},Nothing}
    second::Union{Rational{BigInt},Nothing}
    unique_up_to::Union{BigInt,Nothing}
    log10_chance::Union{Float64,Nothing}
    digits_needed::Union{Int,Nothing}
end

"""
    evidence(x; options...)

The verdict of [`recover`](@ref) with the evidence for it. It throws only for bad input.
"""
evidence(x::Value; options...)::Evidence = evidence(x, question(x; options...)...)

function question(x::Value; error::Value=0, relative_error::Optional=nothing, printed::Union{Type,Nothing}=nothing, knowledge...)::Tuple
    return widened(printed === nothing ? own_interval(x) : own_interval(x, printed), error, relative_error), known(; knowledge...)
end

function evidence(x::Value, interval::Handle{:interval}, knowledge::Handle{:known})::Evidence
    made = Ref(C_NULL)
    status = (x isa MachineFloat ? call : long_call)(rr_recover_interval, interval, knowledge, made)
    status == NO_FRACTION && return Evidence(status, nothing, nothing, nothing, nothing, nothing)
    result = Handle{:result}(made[])
    maybe(convert::Function, part::Pointer) = part == C_NULL ? nothing : convert(part)
    return GC.@preserve result Evidence(
        status,
        rational_of(rr_result_fraction(result)),
        maybe(rational_of, rr_result_second(result)),
        maybe(integer_of, rr_result_unique_up_to(result)),
        rr_result_log10_chance(result),
        status == AMBIGUOUS ? rr_result_digits_needed(result) : nothing,
    )
end

"""
    recover(x; error=0, max_den, options...)

The only fraction within `error` of `x` whose denominator is at most `max_den`. It throws if
several fit or none does. With no bound the result is only likely, not proved.

A float stands for all that rounds to it, and text is good to its last digit. `Float32` and
`Float64` give `Rational{Int64}`; all else gives `Rational{BigInt}`. Further options:
`relative_error`, `max_num`, `den_divides`, `chance`, and `printed=Float64` for printed floats.
"""
recover(x::Value; options...)::Rational{BigInt} = certain_fraction(x; options...)

function recover(x::AbstractString; error::Value=0, max_den::Optional=nothing, options...)::Rational{BigInt}
    if error === 0 && max_den isa Union{Int64,BigInt} && isempty(options) && sizeof(x) <= SHORT_TEXT && !('\0' in x)
        num, den = Ref(C_NULL), Ref(C_NULL)
        status = rr_recover_str(String(x), C_NULL, string(max_den), num, den, C_NULL)
        parts = take_text(num[]), take_text(den[])
        status == OK && return parse(BigInt, parts[1]) // parse(BigInt, parts[2])
    end
    return certain_fraction(x; error, max_den, options...)
end

"Up to this length the library has a quicker way, and no call is long enough to need cancelling."
const SHORT_TEXT = 200

function recover(x::MachineFloat; error::Value=0, max_den::Optional=nothing, options...)::Rational{Int64}
    if error isa Union{MachineFloat,Int} && max_den isa Int64 && isempty(options)
        status, num, den = recover_words(x, as_double(error), max_den)
        status == OK && return num // den
    end
    fraction = certain_fraction(x; error, max_den, options...)
    max(abs(fraction.num), fraction.den) <= typemax(Int64) || throw(RatrecError(OVERFLOW))
    return fraction
end

for (T, name) in ((Float64, :rr_recover_i64), (Float32, :rr_recover_i64_f32))
    @eval function recover_words(x::$T, error::Float64, max_den::Int64)::Tuple{Status,Int64,Int64}
        num, den = Ref(0), Ref(0)
        status = $name(x::$T, error, max_den, num, den)
        return status, num[], den[]
    end
end

function certain_fraction(x::Value; options...)::Rational{BigInt}
    asked = question(x; options...)
    found = evidence(x, asked...)
    found.status in (OK, LIKELY) && return found.fraction
    advice = session(own -> text_from(under(own, rr_explain), asked...))
    throw(RatrecError(found.status, replace(advice, "/" => "//")))
end

"""
    Ratrec.nearest(x, max_den[, max_num])

The closest fraction to the exact value of `x`. There always is one, so it proves nothing.
"""
function nearest(x::Value, max_den::Value, max_num::Optional=nothing)::Rational{BigInt}
    found = session(own -> make(Handle{:number}, under(own, rr_nearest), number(x), number(max_den), number(max_num)))
    return GC.@preserve found rational_of(found.pointer)
end

"""
    Ratrec.compare(a, b; error=0, max_den)

Proves `a < b`, `a == b` or `a > b`, as -1, 0 or 1, and throws if that needs more digits. `error` and
`max_den` apply to each argument that is not exact.
"""
function compare(a::Value, b::Value; error::Value=0, max_den::Optional=nothing)::Int
    order, bits = Ref{Int32}(), Ref(0)
    side(x::Value)::Tuple = x isa Union{Integer,Rational} ? (own_interval(x), C_NULL) : (widened(own_interval(x), error), number(max_den))
    status = long_call(rr_compare, side(a)..., side(b)..., order, bits)
    bits[] > 0 && throw(RatrecError(status, "undecided: an error of 2^-$(bits[]) would decide it"))
    certain(status)
    return order[]
end

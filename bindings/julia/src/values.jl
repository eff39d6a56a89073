# One value, and the precision that it needs.

"""
    tolerance(max_den; rule=:unique)

The radius, error and rounding together, that is enough for `rule`: `:unique` or `:zhang_feng`.
"""
function tolerance(max_den::Integer; rule::Symbol=:unique)::Float64
    rule in (:unique, :zhang_feng) || throw(RatrecError(INVALID, "the rule must be :unique or :zhang_feng"))
    radius = Ref(0.0)
    checked(rr_tolerance(max_den, rule === :unique ? RR_RULE_UNIQUE : RR_RULE_ZHANG_FENG, radius))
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
function evidence(x::Value; options...)::Evidence
    of_interval = evidence(x, question(x; options...)...)
    is_guess(options) || return of_interval
    finding = as_guess(x, options; evidence=true)
    second = finding.status == LIKELY ? nothing : get(finding.runners_up, 1, nothing)
    unique_up_to = finding.candidate == of_interval.fraction ? of_interval.unique_up_to : big(0)
    digits_needed = finding.status == LIKELY ? nothing : of_interval.digits_needed
    return Evidence(finding.status, finding.candidate, second, unique_up_to, finding.log10_chance, digits_needed)
end

"With neither a bound nor an error, a recovery is `guess` itself."
is_guess(options::AbstractDict)::Bool = all(name === :chance || value === nothing for (name, value) in options)
as_guess(x::Any, options::AbstractDict; more...) = guess(x; (name => value for (name, value) in options if value !== nothing)..., more...)

function question(x::Value; error::Optional=nothing, relative_error::Optional=nothing, printed::Union{Type,Nothing}=nothing, knowledge...)::Tuple
    interval = printed === nothing ? interval_of(x) : interval_of(x, printed)
    return widened(interval, error, relative_error), known(; knowledge...)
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
    recover(x; error, max_den, options...)

The only fraction within `error` of `x` whose denominator is at most `max_den`. It throws if
several fit or none does. With no bound the result is only likely, and with no error either it is that of `guess`.

A float stands for all that rounds to it, and text is good to its last digit. `Float32` and
`Float64` give `Rational{Int64}`; all else gives `Rational{BigInt}`. Further options:
`relative_error`, `max_num`, `den_divides`, `chance`, and `printed=Float64` for printed floats.
"""
recover(x::Value; options...)::Rational{BigInt} = certain_fraction(x; options...)

function recover(x::AbstractString; error::Optional=nothing, max_den::Optional=nothing, options...)::Rational{BigInt}
    if error === nothing && max_den isa Union{Int64,BigInt} && isempty(options) && sizeof(x) <= SHORT_TEXT && !('\0' in x)
        num, den = Ref(C_NULL), Ref(C_NULL)
        status = rr_recover_str(String(x), C_NULL, string(max_den), num, den, C_NULL)
        parts = take_text(num[]), take_text(den[])
        status == OK && return parse(BigInt, parts[1]) // parse(BigInt, parts[2])
    end
    return certain_fraction(x; error, max_den, options...)
end

"Up to this length the library has a quicker way, and no call is long enough to need cancelling."
const SHORT_TEXT = 200

function recover(x::MachineFloat; error::Optional=nothing, max_den::Optional=nothing, options...)::Rational{Int64}
    if error isa Union{MachineFloat,Int,Nothing} && max_den isa Int64 && isempty(options)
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
    is_guess(options) && return as_guess(x, options)
    asked = question(x; options...)
    found = evidence(x, asked...)
    found.status in (OK, LIKELY) && return found.fraction
    advice = in_session(session -> text_from(under(session, rr_explain), asked...))
    throw(RatrecError(found.status, with_exact_fractions(advice)))
end

"""
    Ratrec.nearest(x, max_den[, max_num])

The closest fraction to the exact value of `x`. There always is one, so it proves nothing.
"""
function nearest(x::Value, max_den::Value, max_num::Optional=nothing)::Rational{BigInt}
    found = in_session(session -> make(Handle{:number}, under(session, rr_nearest), number(x), number(max_den), number(max_num)))
    return GC.@preserve found rational_of(found.pointer)
end

"""
    Ratrec.compare(a, b; error, max_den)

Proves `a < b`, `a == b` or `a > b`, as -1, 0 or 1, and throws if that needs more digits. `error` and
`max_den` apply to each argument that is not exact.
"""
function compare(a::Value, b::Value; error::Optional=nothing, max_den::Optional=nothing)::Int
    order = Ref{Int32}()
    bits = Ref(0)
    side(x::Value)::Tuple = x isa Union{Integer,Rational} ? (interval_of(x), C_NULL) : (widened(interval_of(x), error), number(max_den))
    status = long_call(rr_compare, side(a)..., side(b)..., order, bits)
    bits[] > 0 && throw(RatrecError(status, "undecided: an error of 2^-$(bits[]) would decide it"))
    certain(status)
    return order[]
end

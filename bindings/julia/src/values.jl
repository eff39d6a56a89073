# One value, and the precision that it needs.

"""
    tolerance(max_den; rule=:unique)

The radius, error and rounding together, that is enough for `rule`: `:unique` or `:zhang_feng`.
"""
function tolerance(max_den::Integer; rule::Symbol=:unique)::Float64
    radius, code = Ref(0.0), rule === :unique ? 0 : rule === :zhang_feng ? 1 : -1
    checked(@ccall libratrec.rr_tolerance(max_den::Int64, code::Int32, radius::Ref{Float64})::Status)
    return radius[]
end

"""
    error_budget(max_den, max_abs=1.0)

The error that `Float64` values up to `max_abs` may have, or `nothing` if they cannot suffice.
"""
function error_budget(max_den::Integer, max_abs::Real=1.0)::Union{Float64,Nothing}
    error = Ref(0.0)
    status = @ccall libratrec.rr_error_budget(max_den::Int64, as_double(max_abs)::Float64, error::Ref{Float64})::Status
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
function evidence(x::Value; error::Value=0, relative_error::Optional=nothing, printed::Union{Type,Nothing}=nothing, knowledge...)::Evidence
    interval = widened(printed === nothing ? own_interval(x) : own_interval(x, printed), error, relative_error)
    made = Ref(C_NULL)
    status = @call rr_recover_interval(interval::Pointer, known(; knowledge...)::Pointer, made::Ref{Pointer})
    status == NO_FRACTION && return Evidence(status, nothing, nothing, nothing, nothing, nothing)
    result = Handle{:result}(made[])
    maybe(convert::Function, part::Pointer) = part == C_NULL ? nothing : convert(part)
    return GC.@preserve result Evidence(
        status,
        rational_of(@ccall libratrec.rr_result_fraction(result::Pointer)::Pointer),
        maybe(rational_of, @ccall libratrec.rr_result_second(result::Pointer)::Pointer),
        maybe(integer_of, @ccall libratrec.rr_result_unique_up_to(result::Pointer)::Pointer),
        (@ccall libratrec.rr_result_log10_chance(result::Pointer)::Float64),
        status == AMBIGUOUS ? (@ccall libratrec.rr_result_digits_needed(result::Pointer)::Int64) : nothing,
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
recover(x::Value; options...)::Rational{BigInt} = certain_fraction(evidence(x; options...))

function recover(x::MachineFloat; error::Value=0, max_den::Optional=nothing, options...)::Rational{Int64}
    if error isa Union{MachineFloat,Int} && max_den isa Int64 && isempty(options)
        status, num, den = recover_words(x, as_double(error), max_den)
        status == OK && return num // den
    end
    fraction = certain_fraction(evidence(x; error, max_den, options...))
    max(abs(fraction.num), fraction.den) <= typemax(Int64) || throw(RatrecError(OVERFLOW))
    return fraction
end

for (T, name) in ((Float64, :rr_recover_i64), (Float32, :rr_recover_i64_f32))
    @eval function recover_words(x::$T, error::Float64, max_den::Int64)::Tuple{Status,Int64,Int64}
        num, den = Ref(0), Ref(0)
        status = @ccall libratrec.$name(x::$T, error::Float64, max_den::Int64, num::Ref{Int64}, den::Ref{Int64})::Status
        return status, num[], den[]
    end
end

function certain_fraction(found::Evidence)::Rational{BigInt}
    if found.status == AMBIGUOUS
        fits = ndigits(found.second.den) + ndigits(found.second.num) < 200 ? "$(found.fraction) and $(found.second) both" : "several fractions"
        throw(RatrecError(AMBIGUOUS, "$fits fit; $(found.digits_needed) decimal places would settle it"))
    end
    certain(found.status)
    return found.fraction
end

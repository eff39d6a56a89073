# Julia's numbers to and from the library's.

const Value = Union{Real,AbstractString}
const Optional = Union{Value,Nothing}
const MachineFloat = Union{Float32,Float64}

"The sign, the limbs, their count and the exponent."
function binary(x::Union{Integer,AbstractFloat})::Tuple{Int,Vector{UInt64},Int,Int64}
    isfinite(x) || throw(RatrecError(INVALID, "the value must be finite"))
    significand, exponent, side = Base.decompose(x)
    whole = big(significand) * side
    limbs = GC.@preserve whole copy(unsafe_wrap(Array, whole.d, abs(whole.size)))
    return sign(whole), limbs, length(limbs), iszero(x) ? 0 : exponent
end

number(x::Union{Integer,AbstractFloat})::Handle{:number} = make(Handle{:number}, rr_number_from_limbs, binary(x)...)
number(x::Rational)::Handle{:number} = make(Handle{:number}, rr_number_from_quotient, number(x.num), number(x.den))

function number(x::AbstractString)::Handle{:number}
    text = String(x)
    return make(Handle{:number}, rr_number_from_text, text, sizeof(text), 0)
end

number(::Nothing)::Pointer = C_NULL
number(x::Any)::Handle{:number} = throw(ArgumentError("expected a float, an integer, a fraction or text, not $(typeof(x))"))

interval_of(x::Float64)::Handle{:interval} = make(Handle{:interval}, rr_interval_from_f64, x, 0)
interval_of(x::Float32)::Handle{:interval} = make(Handle{:interval}, rr_interval_from_f32, x, 0)
interval_of(x::Union{Integer,Rational})::Handle{:interval} = make(Handle{:interval}, rr_interval_from_ball, number(x), number(0), RR_ENDS_CLOSED)
interval_of(x::BigFloat)::Handle{:interval} = make(Handle{:interval}, rr_interval_from_limbs, binary(x)..., precision(x))
interval_of(x::Any)::Handle{:interval} = throw(ArgumentError("expected a float, an integer, a fraction or text, not $(typeof(x))"))

function interval_of(x::Float16)::Handle{:interval}
    side, limbs, count, exponent = binary(x)
    # Below the normal range the last place is fixed.
    place = abs(x) > floatmin(x) ? (exponent, precision(x)) : (-24, 0)
    return make(Handle{:interval}, rr_interval_from_limbs, side, limbs, count, place...)
end

function interval_of(x::AbstractString, printed::Union{Type{<:MachineFloat},Nothing}=nothing)::Handle{:interval}
    text = String(x)
    form = printed === nothing ? RR_FORM_DIGITS : printed === Float64 ? RR_FORM_PRINTED_F64 : RR_FORM_PRINTED_F32
    return make(Handle{:interval}, rr_interval_from_text, text, sizeof(text), form, 0)
end

"An error of `nothing` is not stated, while one of 0 says that the value is correctly rounded."
function widened(interval::Handle{:interval}, error::Optional, relative_error::Optional=nothing)::Handle{:interval}
    if error !== nothing || relative_error !== nothing
        call(rr_interval_widen, interval, number(error), number(relative_error))
    end
    return interval
end

function known(; max_den::Optional=nothing, max_num::Optional=nothing, den_divides::Optional=nothing, chance::Union{Real,Nothing}=nothing)::Handle{:known}
    count(!isnothing, (max_den, den_divides, chance)) > 1 && throw(ArgumentError("give only one of max_den, den_divides and chance"))
    if max_den !== nothing || max_num !== nothing
        return make(Handle{:known}, rr_known_bounds, number(max_den), number(max_num))
    elseif den_divides !== nothing
        return make(Handle{:known}, rr_known_divides, number(den_divides))
    end
    return make(Handle{:known}, rr_known_nothing, something(chance, 0))
end

function integer_of(value::Pointer, part::Integer=RR_PART_NUMERATOR)::BigInt
    count = Ref{Csize_t}()
    side = Ref{Int32}()
    fetch(buffer::Pointer, room::Integer)::Status = rr_number_to_limbs(value, part, buffer, room, count, side)
    fetch(C_NULL, 0)
    x = BigInt(; nbits=64 * Int(count[]))
    GC.@preserve x checked(fetch(Pointer(x.d), count[]))
    x.size = side[] * Int(count[])
    return x
end

rational_of(value::Pointer)::Rational{BigInt} = integer_of(value) // integer_of(value, RR_PART_DENOMINATOR)

"Runs `body(numerators, denominator)`, which has the library fill them, and gives the fractions."
function vector_call(body::Function, count::Integer)::Vector{Rational{BigInt}}
    nums, den = fill(C_NULL, count), Ref(C_NULL)
    try
        certain(body(nums, den))
        return integer_of.(nums) .// integer_of(den[])
    finally
        foreach(pointer -> rr_number_free(pointer), [nums; den[]])
    end
end

"An error as a double that is not smaller."
as_double(::Nothing)::Float64 = 0
as_double(error::Real)::Float64 = Float64(error) < error ? nextfloat(Float64(error)) : Float64(error)
# `Float64` of a `Rational` rounds three times, which one step does not undo.
function as_double(error::Rational)::Float64
    double = Float64(big(error))
    while isfinite(double) && Rational{BigInt}(double) < error
        double = nextfloat(double)
    end
    return double
end

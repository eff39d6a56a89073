# Julia's numbers to and from the library's.

const Value = Union{Real,AbstractString}
const Optional = Union{Value,Nothing}
const MachineFloat = Union{Float32,Float64}

limbs(x::BigInt)::Vector{UInt64} = GC.@preserve x copy(unsafe_wrap(Array, x.d, abs(x.size)))

"`x` as `significand * 2^exponent`."
function binary(x::Union{Integer,AbstractFloat})::Tuple{BigInt,Int64}
    isfinite(x) || throw(RatrecError(INVALID, "the value must be finite"))
    significand, exponent, side = Base.decompose(x)
    return big(significand) * side, iszero(x) ? 0 : exponent
end

function number(x::Union{Integer,AbstractFloat})::Handle{:number}
    significand, exponent = binary(x)
    words = limbs(significand)
    return @make number rr_number_from_limbs(sign(significand)::Int32, words::Ptr{UInt64}, length(words)::Csize_t, exponent::Int64)
end

number(x::Rational)::Handle{:number} = @make number rr_number_from_quotient(number(x.num)::Pointer, number(x.den)::Pointer)

function number(x::AbstractString)::Handle{:number}
    text = String(x)
    return @make number rr_number_from_text(text::Ptr{UInt8}, sizeof(text)::Csize_t, 0::Int64)
end

number(::Nothing)::Pointer = C_NULL

own_interval(x::Float64)::Handle{:interval} = @make interval rr_interval_from_f64(x::Float64, 0::Float64)
own_interval(x::Float32)::Handle{:interval} = @make interval rr_interval_from_f32(x::Float32, 0::Float64)
own_interval(x::Union{Integer,Rational})::Handle{:interval} = @make interval rr_interval_from_ball(number(x)::Pointer, number(0)::Pointer, 0::Int32)

function own_interval(x::BigFloat)::Handle{:interval}
    significand, exponent = binary(x)
    words = limbs(significand)
    return @make interval rr_interval_from_limbs(
        sign(significand)::Int32, words::Ptr{UInt64}, length(words)::Csize_t, exponent::Int64, precision(x)::Int64
    )
end

function own_interval(x::AbstractString, printed::Union{Type{<:MachineFloat},Nothing}=nothing)::Handle{:interval}
    text, form = String(x), printed === nothing ? 0 : printed === Float64 ? 1 : 2
    return @make interval rr_interval_from_text(text::Ptr{UInt8}, sizeof(text)::Csize_t, form::Int32, 0::Int64)
end

function widened(own::Handle{:interval}, error::Value, relative_error::Optional=nothing)::Handle{:interval}
    @call rr_interval_widen(own::Pointer, number(error)::Pointer, number(relative_error)::Pointer)
    return own
end

function known(; max_den::Optional=nothing, max_num::Optional=nothing, den_divides::Optional=nothing, chance::Union{Real,Nothing}=nothing)::Handle{:known}
    count(!isnothing, (max_den, den_divides, chance)) > 1 && throw(ArgumentError("give only one of max_den, den_divides and chance"))
    if max_den !== nothing || max_num !== nothing
        return @make known rr_known_bounds(number(max_den)::Pointer, number(max_num)::Pointer)
    elseif den_divides !== nothing
        return @make known rr_known_divides(number(den_divides)::Pointer)
    end
    return @make known rr_known_nothing(something(chance, 0)::Float64)
end

function integer_of(value::Pointer, part::Integer=1)::BigInt
    count, side = Ref{Csize_t}(), Ref{Int32}()
    fetch(buffer::Pointer, room::Integer)::Status = @ccall libratrec.rr_number_to_limbs(
        value::Pointer, part::Int32, buffer::Pointer, room::Csize_t, count::Ref{Csize_t}, side::Ref{Int32}
    )::Status
    fetch(C_NULL, 0)
    x = BigInt(; nbits=64 * Int(count[]))
    GC.@preserve x checked(fetch(Pointer(x.d), count[]))
    x.size = side[] * Int(count[])
    return x
end

rational_of(value::Pointer)::Rational{BigInt} = integer_of(value) // integer_of(value, 2)

"Runs `body(numerators, denominator)`, which has the library fill them, and gives the fractions."
function vector_call(body::Function, count::Integer)::Vector{Rational{BigInt}}
    nums, den = fill(C_NULL, count), Ref(C_NULL)
    try
        certain(body(nums, den))
        return integer_of.(nums) .// integer_of(den[])
    finally
        foreach(pointer -> (@ccall libratrec.rr_number_free(pointer::Pointer)::Cvoid), [nums; den[]])
    end
end

"An error as a double that is not smaller."
as_double(error::Real)::Float64 = Float64(error) < error ? nextfloat(Float64(error)) : Float64(error)

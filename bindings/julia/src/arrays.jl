# Whole arrays of machine floats, through the array call.

const Errors = Union{Real,AbstractArray{<:Real},Nothing}

"An array up to this length takes a few milliseconds, so Ctrl-C need not reach it."
const SHORT_ARRAY = 2^19

"The separate numerators and denominators of so many elements stay in the cache."
const PIECE = 1024

for (T, E, name) in (
    (Float64, Float64, :rr_recover_array),
    (Float32, Float64, :rr_recover_array_f32),
    (Float64, Ptr{Float64}, :rr_recover_array_errors),
    (Float32, Ptr{Float64}, :rr_recover_array_errors_f32),
)
    @eval function array_call(n::Int, x::Ptr{$T}, error::$E, max_den::Integer, num::Array{Int64}, den::Array{Int64}, status::Array{Status})::Status
        return $name(n, x::Ptr{$T}, error::$E, max_den, num, den, status)
    end
end

dense(x::AbstractArray)::Array = x isa Array ? x : collect(x)
dense_errors(error::Union{Real,Nothing}, ::Array)::Float64 = as_double(error)
dense_errors(error::AbstractArray, x::Array)::Array{Float64} = broadcast!(as_double, similar(x, Float64), error)
from(errors::Float64, ::Int)::Float64 = errors
from(errors::Array{Float64}, start::Int)::Ptr{Float64} = pointer(errors, start)

"""
    recover_each(x; error=0, max_den)

Arrays `(; num, den, status)` in the shape of `x`, with 0/0 where there is no fraction. It does not
throw for an element, so look at `status`. `error` may be an array that broadcasts to `x`.
"""
function recover_each(x::AbstractArray{<:MachineFloat}; error::Errors=0, max_den::Integer, work...)::NamedTuple
    values = dense(x)
    errors = dense_errors(error, values)
    num, den = similar(values, Int64), similar(values, Int64)
    status = similar(values, Status)
    answer(f::Function)::Status = GC.@preserve values errors f(length(values), pointer(values), from(errors, 1), max_den, num, den, status)
    if length(values) <= SHORT_ARRAY && isempty(work)
        answer(array_call)
    else
        in_session(session -> unless_cancelled(answer(under(session, array_call))); work...)
    end
    return (; num, den, status)
end

"""
    recover(x::AbstractArray; error, max_den)

Each element by itself. It throws for the first that is not certain. With neither a bound nor an error this is `guess`.
"""
function recover(x::AbstractArray{T}; error::Union{Optional,AbstractArray}=nothing, options...)::Array where {T<:Value}
    if error === nothing && is_guess(options)
        return convert(Array{Rational{T <: MachineFloat ? Int64 : BigInt}}, as_guess(x, options))
    end
    return collect(broadcast((value, radius) -> recover(value; error=radius, options...), x, error))
end

function recover(x::AbstractArray{<:MachineFloat}; error::Union{Optional,AbstractArray}=nothing, max_den::Optional=nothing, options...)::Array
    if !(error isa Errors && max_den isa Int64 && isempty(options))
        return invoke(recover, Tuple{AbstractArray{<:Value}}, x; error, max_den, options...)
    end
    values = dense(x)
    return fill_fractions!(similar(values, Rational{Int64}), values, dense_errors(error, values), max_den)
end

function fill_fractions!(out::Array{Rational{Int64}}, x::Array, errors::Union{Float64,Array{Float64}}, max_den::Int64)::Array
    piece = min(length(x), PIECE)
    num, den, status = Vector{Int64}(undef, piece), Vector{Int64}(undef, piece), Vector{Status}(undef, piece)
    for start in 1:PIECE:length(x)
        n = min(piece, length(x) - start + 1)
        worst = GC.@preserve x errors array_call(n, pointer(x, start), from(errors, start), max_den, num, den, status)
        if worst != OK
            at = findfirst(!=(OK), status)
            throw(RatrecError(status[at], "element $(Tuple(CartesianIndices(x)[start + at - 1])): $(describe(status[at]))"))
        end
        # The fractions are in lowest terms, and `//` would take a gcd.
        @inbounds for i in 1:n
            out[start + i - 1] = reinterpret(Rational{Int64}, (num[i], den[i]))
        end
    end
    return out
end

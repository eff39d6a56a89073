# Whole arrays of machine floats, through the array call.

const Errors = Union{Real,AbstractArray{<:Real}}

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
dense_errors(error::Real, ::Array)::Float64 = as_double(error)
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
    errors, num, den, status = dense_errors(error, values), similar(values, Int64), similar(values, Int64), similar(values, Status)
    answer(f::Function)::Status = GC.@preserve values errors f(length(values), pointer(values), from(errors, 1), max_den, num, den, status)
    length(values) <= 2^19 && isempty(work) ? answer(array_call) : session(own -> unless_cancelled(answer(under(own, array_call))); work...)
    return (; num, den, status)
end

"""
    recover(x::AbstractArray; error=0, max_den)

Each element by itself. It throws for the first that is not certain.
"""
recover(x::AbstractArray{<:Value}; error::Union{Value,AbstractArray}=0, options...)::Array =
    collect(broadcast((value, radius) -> recover(value; error=radius, options...), x, error))

function recover(x::AbstractArray{<:MachineFloat}; error::Union{Value,AbstractArray}=0, max_den::Optional=nothing, options...)::Array
    if !(error isa Errors && max_den isa Int64 && isempty(options))
        return invoke(recover, Tuple{AbstractArray{<:Value}}, x; error, max_den, options...)
    end
    values = dense(x)
    return fill_fractions!(similar(values, Rational{Int64}), values, dense_errors(error, values), max_den)
end

# In pieces, so that the separate numerators and denominators stay in the cache.
function fill_fractions!(out::Array{Rational{Int64}}, x::Array, errors::Union{Float64,Array{Float64}}, max_den::Int64)::Array
    piece = min(length(x), 1024)
    num, den, status = Vector{Int64}(undef, piece), Vector{Int64}(undef, piece), Vector{Status}(undef, piece)
    for start in 1:1024:length(x)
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
